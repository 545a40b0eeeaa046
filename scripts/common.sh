# shellcheck shell=bash
# Installs what is missing from Debian, and builds. Its messages go to standard error.
root=$(cd "$(dirname "${BASH_SOURCE[0]}")/.." && pwd)

build_packages=(gcc libc6-dev cmake ninja-build pkgconf libfftw3-dev libhdf5-dev libyaml-dev
    libmuparser-dev libjansson-dev libgsl-dev libsndfile1-dev libsuitesparse-dev libudunits2-dev
    libmetis-dev)
# shellcheck disable=SC2034 # for the scripts that read this one
test_packages=(libcmocka-dev jq hdf5-tools make python3-pytest python3-numpy python3-scipy
    python3-matplotlib)

is_installed() {
    [[ $(dpkg-query -W -f '${db:Status-Status}\n' "$1" 2>/dev/null) == installed* ]]
}

# install_packages PACKAGE...: where it cannot, it says what is needed and lets the build try.
install_packages() {
    local package missing=() as_root=()
    if ! command -v dpkg-query >/dev/null; then
        [[ -x $root/build/aeolian ]] || echo "This is not Debian. The build needs the like of: $*"
        return 0
    fi
    for package; do
        is_installed "$package" || missing+=("$package")
    done
    ((${#missing[@]} > 0)) || return 0
    ((EUID == 0)) || as_root=(sudo)
    local apt=("${as_root[@]}" env DEBIAN_FRONTEND=noninteractive apt-get -qq
        -o DPkg::Lock::Timeout=300)
    echo "Installing ${missing[*]}"
    if command -v "${apt[0]}" >/dev/null; then
        "${apt[@]}" update || true # one broken source need not stop the rest
        "${apt[@]}" install -y --no-install-recommends "${missing[@]}" >/dev/null && return 0
    fi
    echo "Could not install them. As root, run: apt-get install ${missing[*]}"
} >&2

# install_for_running [MORE PACKAGES]: any kind of gnuplot will do.
install_for_running() {
    local packages=("${build_packages[@]}" "$@")
    command -v gnuplot >/dev/null || packages+=(gnuplot-nox)
    install_packages "${packages[@]}"
}

# build FOLDER TARGET [CMAKE OPTIONS]: says little unless it fails.
build() {
    local folder=$root/$1 target=$2 generator=()
    shift 2
    mkdir -p "$folder"
    if [[ ! -f $folder/CMakeCache.txt ]] && command -v ninja >/dev/null; then
        generator=(-G Ninja)
    fi
    [[ -x $folder/aeolian ]] || echo "Building in $folder"
    # The lock lets several runs start at once.
    (
        flock 9
        { cmake -S "$root" -B "$folder" "${generator[@]}" "$@" &&
            cmake --build "$folder" --parallel "$(cores)" --target "$target"; } \
            >"$folder/build.log" 2>&1 || {
            tail -n 60 "$folder/build.log"
            echo "The build failed; all its output is in $folder/build.log"
            exit 1
        }
    ) 9>"$folder/build.lock"
} >&2

# nproc alone would give OMP_NUM_THREADS.
cores() { env -u OMP_NUM_THREADS nproc; }
