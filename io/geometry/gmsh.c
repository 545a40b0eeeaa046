#include "io/geometry/gmsh.h"

#include <errno.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "io/geometry/msh.h"
#include "io/program.h"
#include "io/store/folder.h"

#define SCRIPT "outline.geo"
#define RESULT "mesh.msh"

/* Everything that a user's own settings of Gmsh might change. Algorithm 6 is Frontal-Delaunay. */
static const char OPTIONS[] =
    "General.NumThreads = 1; Geometry.AutoCoherence = 0; Mesh.Algorithm = 6; Mesh.Smoothing = 1;\n"
    "Mesh.ElementOrder = 1; Mesh.RecombineAll = 0; Mesh.SubdivisionAlgorithm = 0;\n"
    "Mesh.CharacteristicLengthFactor = 1; Mesh.CharacteristicLengthMin = 0;\n"
    "Mesh.CharacteristicLengthExtendFromBoundary = 1; Mesh.ScalingFactor = 1; Mesh.RandomSeed = "
    "1;\n"
    "Mesh.SaveAll = 0; Mesh.SaveParametric = 0; Mesh.MshFileVersion = 4.1; Mesh.Binary = 1;\n";

bool gmsh_takes_name(const char *name) {
    for (const char *c = name; *c; c++)
        if ((unsigned char)*c < ' ' || *c == '"' || *c == '\\')
            return false;
    return name[0] && strlen(name) <= 60 && slice_trim(slice_of(name)).length == strlen(name);
}

#define NUMBER(value) text_of_number((value), 17).text

/* Points and lines share their numbers, which begin at `first`. A line is cut evenly, so that
 * periodic ones match; a hole's lines are already as long as an edge. */
static void write_loop(FILE *script, const Outline *outline, int l, int first) {
    const Polygon polygon = loop_polygon(&outline->loop[l]);
    for (int k = 0; k < polygon.count; k++)
        fprintf(script, "Point(%d) = {%s, %s, 0};\n", first + k, NUMBER(polygon.point[k].x),
                NUMBER(polygon.point[k].y));
    for (int k = 0; k < polygon.count; k++) {
        const double cells =
            distance(polygon.point[k], polygon_point(polygon, k + 1)) / outline->cell_size;
        fprintf(script, "Line(%d) = {%d, %d}; Transfinite Curve{%d} = %.0f;\n", first + k,
                first + k, first + (k + 1) % polygon.count, first + k,
                1 + larger(1, floor(cells + 0.501)));
    }
    fprintf(script, "Curve Loop(%d) = {%d:%d};\n", l + 1, first, first + polygon.count - 1);
}

static void write_side(FILE *script, const Outline *outline, int side) {
    fprintf(script, "Physical Curve(\"%s\", %d) = {", outline->side[side].name, side + 1);
    for (int l = 0, line = 1, written = 0; l < outline->loops; l++)
        for (int k = 0; k < outline->loop[l].count; k++, line++)
            if (outline->loop[l].side[k] == side)
                fprintf(script, "%s%d", written++ ? ", " : "", line);
    fputs("};\n", script);
}

static Status write_script(const Outline *outline, const char *path, Error *error) {
    FILE *script = fopen(path, "we");
    if (!script)
        return FAIL(error, STATUS_FAILED, "cannot write %s: %s", path, strerror(errno));
    fprintf(script, "%sMesh.CharacteristicLengthMax = %s;\n", OPTIONS, NUMBER(outline->cell_size));
    for (int l = 0, first = 1; l < outline->loops; first += outline->loop[l++].count)
        write_loop(script, outline, l, first);
    fprintf(script, "Plane Surface(1) = {1:%d}; Physical Surface(%d) = {1};\n", outline->loops,
            outline->sides + 1);
    for (int side = 0; side < outline->sides; side++)
        write_side(script, outline, side);
    const bool failed = ferror(script);
    return fclose(script) == 0 && !failed
               ? STATUS_OK
               : FAIL(error, STATUS_FAILED, "cannot write %s: %s", path, strerror(errno));
}

static Status mesh_in(const char *folder, const Outline *outline, Slice *bytes, Pool *pool,
                      Error *error) {
    static char *const arguments[] = {"gmsh", "-2", "-v", "1", "-o", RESULT, SCRIPT, NULL};
    TRY(write_script(outline, path_in(folder, SCRIPT).text, error));
    const Program gmsh = program_start(folder, arguments);
    if (gmsh.failure == ENOENT)
        return FAIL(error, STATUS_FAILED,
                    "Gmsh makes the triangles, and is not installed: apt-get install gmsh. "
                    "scripts/run does that by itself, and grid.file needs no Gmsh");
    TRY(program_finish(gmsh, error));
    const Status status =
        bytes_read(bytes, path_in(folder, RESULT).text, MSH_MOST_BYTES, pool, error);
    if (status == STATUS_OK)
        return STATUS_OK;
    error_prefix(error, "Gmsh left no mesh: ");
    return STATUS_FAILED;
}

Status gmsh_mesh(const Outline *outline, Slice *bytes, Pool *pool, Error *error) {
    const char *parent = getenv("TMPDIR");
    Path folder = path_in(parent && parent[0] ? parent : "/tmp", "aeolian-gmsh-XXXXXX");
    if (!mkdtemp(folder.text))
        return FAIL(error, STATUS_FAILED, "cannot make the folder %s for Gmsh: %s", folder.text,
                    strerror(errno));
    const Status status = mesh_in(folder.text, outline, bytes, pool, error);
    unlink(path_in(folder.text, SCRIPT).text);
    unlink(path_in(folder.text, RESULT).text);
    rmdir(folder.text);
    return status;
}
