# shellcheck shell=bash
# A mesh of triangles for the command-line tests, made without Gmsh.

# rough_mesh NX NY WIDTH HEIGHT: prints a box in Gmsh's format 2.2, with the sides `inlet`, `outlet`,
# `floor` and `flat roof`. Its inner nodes are out of line, and its diagonals fall irregularly.
rough_mesh() {
    awk -v nx="$1" -v ny="$2" -v width="$3" -v height="$4" '
    function node(i, j) { return 1 + i + j * (nx + 1) }
    function element(type, group, nodes) { print ++elements, type, 2, group, group, nodes }
    BEGIN {
        print "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$PhysicalNames\n4"
        print "1 1 \"inlet\"\n1 2 \"outlet\"\n1 3 \"floor\"\n1 4 \"flat roof\"\n$EndPhysicalNames"
        print "$Nodes\n" node(nx, ny)
        for (j = 0; j <= ny; j++) for (i = 0; i <= nx; i++) {
            reach = i % nx && j % ny ? 0.2 : 0
            printf "%d %.12g %.12g 0\n", node(i, j), (i + reach * sin(7 * i + j * j)) * width / nx,
                (j + reach * cos(i * i + 5 * j)) * height / ny
        }
        print "$EndNodes\n$Elements\n" 2 * (nx + ny + nx * ny)
        for (j = 0; j < ny; j++) for (k = 0; k < 2; k++) element(1, 1 + k, node(k * nx, j) " " node(k * nx, j + 1))
        for (i = 0; i < nx; i++) for (k = 0; k < 2; k++) element(1, 3 + k, node(i, k * ny) " " node(i + 1, k * ny))
        for (j = 0; j < ny; j++) for (i = 0; i < nx; i++) {
            a = node(i, j); b = a + 1; d = node(i, j + 1); c = d + 1; rising = sin(3 * i * j + i) > 0
            element(2, 5, a " " b " " (rising ? c : d))
            element(2, 5, (rising ? a : b) " " c " " d)
        }
        print "$EndElements"
    }'
}

# cell_table RUN FIELD...: a line for each triangle, with its x, its y and those fields.
cell_table() {
    local run=$1 name file columns=()
    shift
    for name in x y "$@"; do
        [[ $name == [xy] ]] && file=grid.h5 || file=fields.h5
        h5dump -d "/triangles/$name" -y -w 1 -m %.17g -o "column-$name" "$run/$file" >/dev/null
        columns+=("column-$name")
    done
    paste "${columns[@]}" | tr -d , | awk NF
}
