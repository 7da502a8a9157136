# Part of scripts/undercount: the JVM's options. They change how long a run takes, never its result.

# jvm_options [spark]: sets jvm.
jvm_options() {
  jvm=(
    -XX:+IgnoreUnrecognizedVMOptions -XX:-UsePerfData
    -Xlog:disable -Xlog:all=error:stderr -XX:+DisplayVMOutputToStderr
  )
  [[ $OSTYPE != linux* ]] || jvm+=(-XX:+UseTransparentHugePages)
  if ! has_chosen_collector; then
    jvm+=(-XX:+UseParallelGC)
    [[ $1 != spark ]] || heap_options
  fi
  compiler_options
  if [[ -z $verbose ]] && can_skip_logging; then
    jvm+=(-Dslf4j.provider=org.slf4j.helpers.NOP_FallbackServiceProvider
      -Dslf4j.internal.verbosity=ERROR
      -Dlog4j2.loggerContextFactory=org.apache.logging.log4j.simple.SimpleLoggerContextFactory
      -Dlog4j2.simplelogLevel=OFF)
  fi
  [[ ! -t 2 || $TERM == dumb ]] || jvm+=(-Dundercount.terminal=true)
  local own
  read -r -a own <<<"$UNDERCOUNT_JAVA_OPTS"
  jvm+=("${own[@]}")
}

# A heap that grows costs a full collection each time, and memory costs most when first touched.
heap_options() {
  jvm+=(-XX:InitialRAMPercentage=25)
  if [[ ${args[0]} == loss ]] && ! is_short_study; then
    # Room for what a task reads to die young, which lowers the peak memory.
    jvm+=(-XX:NewRatio=4 -XX:SurvivorRatio=2 -XX:-UseAdaptiveSizePolicy -XX:MetaspaceSize=256m)
  else
    jvm+=(-XX:NewRatio=9)
  fi
}

# Left alone, the optimising compiler and its profiling take a third of a short run's processor time.
compiler_options() {
  if is_short_study; then
    jvm+=(-XX:TieredStopAtLevel=1)
    return
  fi
  jvm+=(
    # Far above the defaults, so that it takes our loops but not Spark's start.
    -XX:Tier4InvocationThreshold=100000 -XX:Tier4MinInvocationThreshold=12000
    -XX:Tier4CompileThreshold=300000 -XX:Tier4BackEdgeThreshold=200000
    # Tasks that run the same code would fight over these counters.
    -XX:+UnlockDiagnosticVMOptions -XX:-C1ProfileBranches -XX:-C1ProfileCalls
    -XX:-C1ProfileInlinedCalls -XX:-C1ProfileCheckcasts
  )
}

# A guess, from the sizes of the CSV files that the config names, that a loss run will end before
# optimised code could pay for itself. When in doubt, it says no.
is_short_study() {
  local config=${args[1]} most_bytes=400000000 folder name files=()
  [[ ${args[0]} == loss && -f $config && ${args[*]} != *counts=* ]] || return 1
  grep -q '^[^#]*counts.*\.csv' "$config" || return 1
  folder=$(dirname "$config")
  while IFS= read -r name; do
    [[ $name == /* ]] || name=$folder/$name
    [[ -f $name ]] || return 1
    files+=("$name")
  done < <(sed 's/#.*//' "$config" | grep -oE '[^[:space:]"=,[]+\.csv')
  ls -lLn -- "${files[@]}" | awk -v most=$most_bytes '{ bytes += $5 } END { exit bytes > most }'
}

# The JVM refuses to start with two. An installation's own files could name one anywhere.
has_chosen_collector() {
  [[ -n $SPARK_CONF_DIR || -d $spark_home/conf ||
    "$UNDERCOUNT_JAVA_OPTS $JAVA_TOOL_OPTIONS $JDK_JAVA_OPTIONS $_JAVA_OPTIONS" == *Use*GC* ||
    "$SPARK_SUBMIT_OPTS ${spark_args[*]}" == *Use*GC* ]]
}

# SLF4J can be told its provider from 2.0.9 on, which Spark 3.5 does not have.
can_skip_logging() {
  local api=("$spark_home"/jars/slf4j-api-*.jar)
  [[ ${api[0]} == */slf4j-api-2.* && ${api[0]} != */slf4j-api-2.0.[0-8].jar ]]
}
