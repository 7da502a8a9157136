# Part of scripts/check-python and scripts/check-clusters: environments from conda-forge.

PYTHON_PACKAGES=(python=3.11 pyspark=4.1.2 pandas=3.0 pyarrow pytest=9.1 mypy=2.3 ruff=0.16)

# conda_environment NAME GIVEN PACKAGE...: prints the folder of the environment that was given, or
# else of one in the user's cache. Its list is written last, so half an environment is made again.
conda_environment() {
  if [[ -n $2 ]]; then
    (CDPATH='' cd "$2" && pwd)
    return
  fi
  local folder=${XDG_CACHE_HOME:-$HOME/.cache}/undercount-$1 packages=${*:3} tool
  if [[ $(cat "$folder/packages.txt" 2>/dev/null) != "$packages" ]]; then
    tool=$(type -P micromamba || type -P mamba || type -P conda) || {
      echo "Error: micromamba, mamba or conda is needed. Install one, or set" \
        "UNDERCOUNT_$(tr a-z A-Z <<<"$1")_ENV to an environment that has $packages." >&2
      return 1
    }
    echo "Installing $packages in $folder." >&2
    rm -rf "$folder"
    "$tool" create --yes --quiet --prefix "$folder" --override-channels --channel conda-forge \
      "${@:3}" >&2 || return
    echo "$packages" >"$folder/packages.txt"
  fi
  echo "$folder"
}

# Puts Python with PySpark first on the path.
use_python() {
  local environment
  environment=$(conda_environment python "${UNDERCOUNT_PYTHON_ENV:-}" "${PYTHON_PACKAGES[@]}")
  export PATH=$environment/bin:$PATH PYTHONDONTWRITEBYTECODE=1
  unset SPARK_HOME SPARK_REMOTE PYTHONPATH
}
