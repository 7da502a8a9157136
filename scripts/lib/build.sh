# Part of scripts/undercount: finds Java, and finds or builds the jar and Spark's jars.

find_java() {
  java=${JAVA_HOME:+$JAVA_HOME/bin/}java
  java=$(command -v "$java") ||
    fail 1 "Java 17 or later is needed. Install it, or set JAVA_HOME to where it is."
}

require_java_17() {
  [[ ! $("$java" -version 2>&1) =~ version\ \"([0-9]+) ]] || ((BASH_REMATCH[1] >= 17)) ||
    fail 1 "$java is too old. Set JAVA_HOME to Java 17 or later."
}

# with_lock FILE COMMAND...: the kernel frees the lock, so a killed process never blocks the next.
with_lock() {
  (
    if command -v flock >/dev/null; then
      flock 9
    elif command -v perl >/dev/null; then
      perl -e 'open(my $lock, ">&=", 9); flock($lock, 2)'
    fi
    "${@:2}"
  ) 9>>"$1"
}

# Sets jar, and spark_home: the folder that has Spark's jars/.
find_or_build_jar() {
  local built=$root/lib
  if [[ -f $root/pom.xml ]]; then
    built=$root/target
    if is_stale; then
      mkdir -p "$built"
      with_lock "$built/build.lock" build
    fi
  fi
  jar=$built/undercount.jar
  spark_home=${SPARK_HOME:-$built/spark}
  [[ -d $spark_home/jars ]] ||
    fail 1 "$spark_home has no jars folder. Set SPARK_HOME to a Spark installation, or unset it."
  local core=("$spark_home"/jars/spark-core_*.jar)
  [[ ! ${core[0]} =~ spark-core_(2\.[0-9]+)- ]] || export SPARK_SCALA_VERSION=${BASH_REMATCH[1]}
}

is_stale() {
  local target=$root/target
  [[ -e $target/building || ! -f $target/undercount.jar || ! -f $target/spark/RELEASE ||
    -n $(find "$root/pom.xml" "$root/src/main" -name __pycache__ -prune \
      -o -newer "$target/undercount.jar" -print) ]]
}

build() {
  local target=$root/target
  is_stale || return 0 # Another call built it while this one waited.
  command -v mvn >/dev/null || fail 1 "Maven is needed to build Undercount. Install it."
  require_java_17
  echo "Building Undercount. This takes a minute, and a few more if Spark has to be downloaded." >&2
  if [[ -e $target/building || $root/pom.xml -nt $target/spark/RELEASE ]]; then
    rm -rf "$target/spark" # It may hold half a jar, or those of another version.
  fi
  touch "$target/building"
  if ! (cd "$root" && mvn --batch-mode --quiet -Dquick -Dmaven.test.skip package) \
    </dev/null >"$target/build.log" 2>&1; then
    cat "$target/build.log" >&2
    fail 1 "The build failed."
  fi
  # Maven leaves the jar alone if it would have the same bytes, and it would then still look stale.
  touch -r "$target/building" "$target/undercount.jar"
  rm "$target/building"
}
