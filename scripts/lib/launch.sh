# Part of scripts/undercount: starts the JVM.

MAIN=org.undercount.cli.Undercount
SUBMIT=org.apache.spark.deploy.SparkSubmit

# Sets jvm to the options of conf/spark.properties, those that keep the log quiet, and the user's.
jvm_options() {
  local own slf4j=("$spark_home"/jars/slf4j-api-*.jar)
  jvm=(-Xlog:disable -Xlog:all=error:stderr -XX:+DisplayVMOutputToStderr)
  jvm+=($(awk '/^spark\.driver\.defaultJavaOptions/ { own = 1 } own { print; own = /\\\r?$/ }' \
    "$root/conf/spark.properties" 2>/dev/null | grep -oE -- '-XX:[^[:space:]\\]+' || true))
  # The JVM refuses to start with two collectors, and an installation's files could name one anywhere.
  if [[ -n $SPARK_CONF_DIR || -d $spark_home/conf ||
    "$UNDERCOUNT_JAVA_OPTS $JAVA_TOOL_OPTIONS $JDK_JAVA_OPTIONS $_JAVA_OPTIONS" == *Use*GC* ||
    "$SPARK_SUBMIT_OPTS ${spark_args[*]}" == *Use*GC* ]]; then
    jvm=($(printf '%s\n' "${jvm[@]}" | grep -vE 'Use.*GC|NewRatio|InitialRAM'))
  fi
  # SLF4J can be told its provider from 2.0.9 on, which Spark 3.5 does not have.
  if [[ -z $verbose && $slf4j == */slf4j-api-2.* && $slf4j != */slf4j-api-2.0.[0-8].jar ]]; then
    jvm+=(-Dslf4j.provider=org.slf4j.helpers.NOP_FallbackServiceProvider
      -Dslf4j.internal.verbosity=ERROR
      -Dlog4j2.loggerContextFactory=org.apache.logging.log4j.simple.SimpleLoggerContextFactory
      -Dlog4j2.simplelogLevel=OFF)
  fi
  [[ ! -t 2 || $TERM == dumb ]] || jvm+=(-Dundercount.terminal=true)
  read -r -a own <<<"$UNDERCOUNT_JAVA_OPTS"
  jvm+=("${own[@]}")
}

# run_java ARCHIVE WORD...: runs a main class on Spark's jars. ARCHIVE is spark, smooth or empty.
run_java() {
  [[ -z $cache ]] || jvm+=("@$cache/spark.options")
  [[ -z $1 ]] || use_class_archive "$1"
  exec "$java" "${jvm[@]}" "-Xmx${memory:-4g}" --enable-native-access=ALL-UNNAMED \
    -cp "$jar:$spark_home/jars/*" "${@:2}"
}

run_without_spark() {
  jvm_options
  [[ ${args[0]} == smooth ]] || run_java '' $MAIN "${args[@]}"
  # A table's first bytes may yet show that it needs Spark, as ORC does.
  export SPARK_LOCAL_IP=${SPARK_LOCAL_IP:-127.0.0.1}
  use_cache
  run_java smooth $MAIN "${args[@]}"
}

# The installation's spark-defaults.conf decides what the command line does not.
run_through_spark_home() {
  local defaults=${SPARK_CONF_DIR:-$SPARK_HOME/conf}/spark-defaults.conf
  if [[ -z $memory$SPARK_DRIVER_MEMORY ]] && ! grep -qs '^ *spark\.driver\.memory\b' "$defaults"; then
    memory=4g
  fi
  add_master "$(sed -n 's/^ *spark\.master[[:space:]=:]\{1,\}//p' "$defaults" 2>/dev/null)"
  jvm_options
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
  local spark_options=${#spark_args[@]} application
  add_master
  jvm_options
  use_cache
  case ${master:-$MASTER} in
    # The jar is on the class path, and Spark need not copy it for executors in the same JVM.
    '' | local | local\[*) application=spark-internal ;;
    *) application=$jar ;;
  esac
  local submit=(--driver-memory "$memory" "${spark_args[@]}" --class $MAIN "$application" "${args[@]}")
  if [[ -z $cache || -n $custom_jvm$SPARK_CONF_DIR$HADOOP_CONF_DIR$SPARK_SUBMIT_OPTS ||
    -d $spark_home/conf ]]; then
    ask_launcher --driver-class-path "$jar" "${submit[@]}"
    exec "${command[0]}" "${jvm[@]}" "${command[@]:1}"
  elif ((spark_options == 0)) && [[ $application == spark-internal && -z $MASTER ]]; then
    # With nothing to submit, the program can read its inputs while Spark starts.
    run_java spark -Dspark.submit.deployMode=client $MAIN "${args[@]}"
  fi
  run_java spark $SUBMIT "${submit[@]}"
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
