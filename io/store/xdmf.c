/* The index of a run's fields, in the one shape that both of ParaView's XDMF readers take: times,
 * then the blocks at each, as lists of cells with interleaved points. The names in it are the
 * program's own, never a user's. */
#include <math.h>

#include "io/store/fields.h"
#include "io/store/volume.h"
#include "io/text/text.h"

typedef struct {
    const char *name, *shape;
    long cells, nodes;
    int corners;
    int precision; /* the bytes of a coordinate or a value */
} XdmfGrid;

/* `precision` is 0 for indices. */
static void write_item(FILE *stream, long count, int width, int precision, const char *file,
                       const XdmfGrid *grid, const char *name) {
    fprintf(stream, "<DataItem Dimensions=\"%ld", count);
    if (width > 1)
        fprintf(stream, " %d", width);
    fprintf(stream, "\" NumberType=\"%s\" Precision=\"%d\" Format=\"HDF\">%s:/%s/%s</DataItem>",
            precision ? "Float" : "Int", precision ? precision : 4, file, grid->name, name);
}

static void begin_grid(FILE *stream, const XdmfGrid *grid) {
    fprintf(stream,
            "    <Grid Name=\"%s\" GridType=\"Uniform\">\n"
            "     <Topology TopologyType=\"%s\" NumberOfElements=\"%ld\" NodesPerElement=\"%d\">",
            grid->name, grid->shape, grid->cells, grid->corners);
    write_item(stream, grid->cells, grid->corners, 0, GRID_FILE, grid, "corners");
    fputs("</Topology>\n     <Geometry GeometryType=\"XYZ\">", stream);
    write_item(stream, grid->nodes, 3, grid->precision, GRID_FILE, grid, "nodes");
    fputs("</Geometry>\n", stream);
}

static void write_attribute(FILE *stream, const XdmfGrid *grid, const char *file,
                            const char *name) {
    fprintf(stream, "     <Attribute Name=\"%s\" AttributeType=\"Scalar\" Center=\"Cell\">", name);
    write_item(stream, grid->cells, 1, grid->precision, file, grid, name);
    fputs("</Attribute>\n", stream);
}

static void write_volume(FILE *stream, const Patch *patch, const char *file) {
    const Path group = volume_group(patch);
    const XdmfGrid grid = {.name = group.text,
                           .shape = "Hexahedron",
                           .cells = volume_cells(patch),
                           .nodes = volume_nodes(patch),
                           .corners = 8,
                           .precision = sizeof(float)};
    begin_grid(stream, &grid);
    for (int f = 0; f < patch->volume_field_count; f++)
        write_attribute(stream, &grid, file, patch->volume_fields[f].name);
    fputs("    </Grid>\n", stream);
}

static void write_patch(FILE *stream, const Patch *patch, const char *file) {
    static const char *const shapes[] = {"Polyline", "Quadrilateral", "Hexahedron"};
    const XdmfGrid grid = {.name = patch->name,
                           .shape = patch->mesh ? "Triangle" : shapes[patch->layout.dimensions - 1],
                           .cells = patch_cells(patch),
                           .nodes = patch_nodes(patch),
                           .corners = patch->mesh ? 3 : 1 << patch->layout.dimensions,
                           .precision = sizeof(double)};
    begin_grid(stream, &grid);
    for (int f = 0; f < patch->field_count; f++)
        write_attribute(stream, &grid, file, patch->fields[f].name);
    fputs("    </Grid>\n", stream);
    if (patch->volume_field_count > 0)
        write_volume(stream, patch, file);
}

static void write_time(FILE *stream, const Patch *patch, double time, const char *file) {
    fprintf(stream,
            "   <Grid Name=\"blocks\" GridType=\"Collection\" CollectionType=\"Spatial\">\n"
            "    <Time Value=\"%s\"/>\n",
            text_of_number(time, 15).text);
    for (; patch; patch = patch->next)
        if (patch->field_count > 0)
            write_patch(stream, patch, file);
    fputs("   </Grid>\n", stream);
}

Status fields_write_index(const Patch *patches, const double *times, long count, double last_time,
                          Folder *folder, Error *error) {
    FILE *stream;
    TRY(folder_begin(folder, INDEX_FILE, &stream, error));
    fprintf(stream,
            "<?xml version=\"1.0\"?>\n<!-- aeolian fields, format %d -->\n"
            "<Xdmf Version=\"2.0\">\n <Domain>\n"
            "  <Grid Name=\"times\" GridType=\"Collection\" CollectionType=\"Temporal\">\n",
            FIELDS_FORMAT_VERSION);
    for (long s = 0; s < count; s++)
        write_time(stream, patches, times[s], snapshot_name(s).text);
    /* A repeated time would double the blocks. */
    if (!isnan(last_time) && (count == 0 || last_time > times[count - 1]))
        write_time(stream, patches, last_time, FIELDS_FILE);
    fputs("  </Grid>\n </Domain>\n</Xdmf>\n", stream);
    return folder_finish(folder, INDEX_FILE, stream, error);
}
