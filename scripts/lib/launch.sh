# Part of scripts/undercount: starts the JVM, as quickly as it can be started.

MAIN=org.undercount.cli.Undercount
SUBMIT=org.apache.spark.deploy.SparkSubmit

run_without_spark() {
  jvm_options
  if [[ ${args[0]} == smooth ]]; then
    # Its arrays die young, and left alone the nursery would grow to a third of the heap.
    jvm=(-XX:MaxNewSize=512m "${jvm[@]}")
    use_cache
    # A table's first bytes may yet show that it needs Spark, as ORC does.
    [[ -z $cache ]] || jvm+=("@$cache/spark.options")
    export SPARK_LOCAL_IP=${SPARK_LOCAL_IP:-127.0.0.1}
    use_class_archive smooth
  fi
  exec "$java" "${jvm[@]}" "-Xmx${memory:-4g}" --enable-native-access=ALL-UNNAMED \
    -cp "$jar:$spark_home/jars/*" $MAIN "${args[@]}"
}

# The installation's spark-defaults.conf decides what the command line does not.
run_through_spark_home() {
  local defaults=${SPARK_CONF_DIR:-$SPARK_HOME/conf}/spark-defaults.conf
  if [[ -z $memory$SPARK_DRIVER_MEMORY ]] && ! grep -qs '^ *spark\.driver\.memory\b' "$defaults"; then
    memory=4g
  fi
  add_master "$(sed -n 's/^ *spark\.master[[:space:]=:]\{1,\}//p' "$defaults" 2>/dev/null)"
  jvm_options spark
  export SPARK_SUBMIT_OPTS="${jvm[*]} $SPARK_SUBMIT_OPTS"
  exec "$SPARK_HOME/bin/spark-submit" ${memory:+--driver-memory "$memory"} "${spark_args[@]}" \
    --class $MAIN "$jar" "${args[@]}"
}

run_through_spark_jars() {
  export SPARK_HOME=$spark_home
  memory=${memory:-${SPARK_DRIVER_MEMORY:-4g}}
  case $master in
    yarn) require_module yarn YARN ", and HADOOP_CONF_DIR to the folder with its yarn-site.xml" ;;
    k8s://*) require_module kubernetes Kubernetes ;;
  esac
  add_master
  jvm_options spark
  use_cache
  local application=$jar
  case $master in
    # The jar is on the class path, and Spark need not copy it for executors in the same JVM.
    '' | local | local\[*) application=spark-internal ;;
  esac
  local submit=(--driver-memory "$memory" "${spark_args[@]}" --class $MAIN "$application")
  if [[ -n $cache && -z $custom_jvm$SPARK_CONF_DIR$HADOOP_CONF_DIR$SPARK_SUBMIT_OPTS &&
    ! -d $spark_home/conf ]]; then
    use_class_archive spark
    exec "$java" "${jvm[@]}" "-Xmx$memory" "@$cache/spark.options" \
      -cp "$jar:$spark_home/jars/*" $SUBMIT "${submit[@]}" "${args[@]}"
  fi
  ask_launcher --driver-class-path "$jar" "${submit[@]}" "${args[@]}"
  exec "${command[0]}" "${jvm[@]}" "${command[@]:1}"
}

# require_module MODULE MANAGER [ADVICE]
require_module() {
  local jars=("$spark_home/jars/spark-$1"_*.jar)
  [[ -f ${jars[0]} ]] || fail 2 "--master $master needs a Spark that is built for $2, which the \
jars in $spark_home are not. Set SPARK_HOME to the cluster's installation of Spark$3."
}

# add_master [DEFAULT]: the program refuses a master that Spark does not know, in plainer words.
add_master() {
  case ${master:-${1:-$MASTER}} in
    # A cluster explains itself in the log, so that stays on, and the program hides the rest of it.
    yarn | *://*) verbose=1 ;;
    *) [[ $deploy_mode != cluster ]] ||
      fail 2 "--deploy-mode cluster needs a cluster. Add --master yarn or --master spark://HOST:PORT." ;;
  esac
  case $master in
    yarn | spark://* | k8s://* | local | local\[*] | local-cluster\[*]) spark_args+=(--master "$master") ;;
  esac
  case $master in
    local* | '') [[ -z $master && -x $SPARK_HOME/bin/spark-submit ]] ||
      export SPARK_LOCAL_IP=${SPARK_LOCAL_IP:-127.0.0.1} ;;
  esac
}

# Sets command to what spark-submit would run for these arguments.
ask_launcher() {
  local word
  command=()
  while IFS= read -r -d '' word; do
    # The answer starts with an empty line, which parts it from any noise.
    [[ ${#command[@]} == 0 && $word != *java ]] || command+=("${word#$'\n'}")
  done < <("$java" -Xmx128m -cp "$spark_home/jars/*" org.apache.spark.launcher.Main $SUBMIT "$@")
  ((${#command[@]})) || fail 1 "Spark's launcher failed in $spark_home."
}

# Sets cache to a folder for this jar, Java and Spark, and jar to a copy that no rebuild can change
# under a running job. Leaves cache empty where nothing can be written.
use_cache() {
  local caches=$root/target/launch key
  [[ -w $root/target ]] || caches=${XDG_CACHE_HOME:-$HOME/.cache}/undercount/launch
  key=$({
    cksum <"$jar"
    LC_ALL=C TZ=UTC ls -lLn "$java" "$spark_home"/jars/spark-core*
  } | cksum)
  cache=$caches/${key%% *}
  if [[ ! -f $cache/spark.options ]]; then
    if ! mkdir -p "$cache" 2>/dev/null || [[ ! -w $cache ]]; then
      cache=''
      return
    fi
    with_lock "$cache/lock" fill_cache
  fi
  jar=$cache/undercount.jar
}

fill_cache() {
  local word old
  [[ ! -f $cache/spark.options ]] || return 0
  require_java_17
  cp "$jar" "$cache/undercount.jar"
  SPARK_HOME=$spark_home SPARK_SUBMIT_OPTS='' SPARK_CONF_DIR=$cache ask_launcher spark-internal
  for word in "${command[@]}"; do
    case $word in
      $SUBMIT) break ;;
      # Only the Java BLAS uses the vector module, which slows the start and prints a warning.
      --add-modules=jdk.incubator.vector) [[ $OSTYPE-$HOSTTYPE == linux*-x86_64 ]] || echo "$word" ;;
      --* | -D* | -XX:*) echo "$word" ;;
    esac
  done >"$cache/partial"
  mv "$cache/partial" "$cache/spark.options"
  ls -t "${cache%/*}" | tail -n +4 | while read -r old; do rm -rf "${cache%/*}/${old:?}"; done
}

# use_class_archive KIND: an archive of parsed and verified classes halves the start-up. The JVM
# ignores one that does not match, so a bad archive can cost time but never change a result.
use_class_archive() {
  [[ -n $cache && $UNDERCOUNT_CLASS_ARCHIVE != off ]] || return 0
  # Java 17 can crash when a profiler rewrites an archived class.
  [[ ! "${jvm[*]} $JAVA_TOOL_OPTIONS $JDK_JAVA_OPTIONS" =~ FlightRecord|-javaagent|-agent(lib|path) ]] ||
    return 0
  [[ -f $cache/$1.tried ]] || with_lock "$cache/lock" make_class_archive "$1"
  [[ ! -f $cache/$1.jsa ]] || jvm+=(-Xshare:auto "-XX:SharedArchiveFile=$cache/$1.jsa")
}

make_class_archive() {
  [[ ! -f $cache/$1.tried ]] || return 0
  echo "Preparing a faster start for $1. This happens once for each build." >&2
  local work=$cache/training
  rm -rf "$work"
  mkdir "$work"
  jvm+=(-Xmx2g -XX:TieredStopAtLevel=1 -cp "$jar:$spark_home/jars/*")
  [[ $1 != spark ]] || jvm+=("@$cache/spark.options")
  {
    "train_$1" &&
      cat "$work"/*.classes | sed '/ source: /d; s/ id: [0-9]*$//' | awk '!seen[$0]++' >"$work/all" &&
      "$java" "${jvm[@]}" -Xshare:dump "-XX:SharedClassListFile=$work/all" \
        "-XX:SharedArchiveFile=$work/archive" &&
      mv "$work/archive" "$cache/$1.jsa"
  } </dev/null >"$cache/$1.log" 2>&1 || true
  rm -rf "$work"
  touch "$cache/$1.tried"
}

train_spark() {
  "$java" "${jvm[@]}" "-XX:DumpLoadedClassList=$work/loss.classes" $SUBMIT --master 'local[2]' \
    --class $MAIN spark-internal loss "$root/conf/midwest-1990.conf" --out "$work/loss"
}

# A plain fit, and then the models whose code it does not reach.
train_smooth() {
  local i
  printf 'id,area,time,y,v,x\n' >"$work/areas.csv"
  printf 'area,neighbour\n' >"$work/neighbours.csv"
  for ((i = 0; i < 36; i++)); do
    echo "$i,$((i / 4)),$((i % 4)),$((i / 3 + i * i % 7)).5,0.$((i + 11)),g$((i % 2))" >>"$work/areas.csv"
    printf '%s\n' "$i,$(((i + 1) % 36))" "$(((i + 1) % 36)),$i" >>"$work/neighbours.csv"
  done
  train_model plain --id id &&
    train_model spatial --id id --neighbours "$work/neighbours.csv" &&
    train_model time --id area --time time
}

# train_model NAME OPTION...
train_model() {
  "$java" "${jvm[@]}" "-XX:DumpLoadedClassList=$work/$1.classes" $MAIN smooth \
    --data "$work/areas.csv" --formula 'y ~ x' --variance v "${@:2}" --out "$work/$1"
}
