/* The index of a run's fields, in the one shape that both of ParaView's XDMF readers take: times,
 * then the blocks at each, as lists of cells with interleaved points. The names in it are the
 * program's own, never a user's. */
#include <math.h>

#include "io/store/fields.h"
#include "io/text/text.h"

static void write_item(FILE *stream, long count, int width, bool whole, const char *file,
                       const Patch *patch, const char *name) {
    fprintf(stream, "<DataItem Dimensions=\"%ld", count);
    if (width > 1)
        fprintf(stream, " %d", width);
    fprintf(stream, "\" NumberType=\"%s\" Precision=\"%d\" Format=\"HDF\">%s:/%s/%s</DataItem>",
            whole ? "Int" : "Float", whole ? 4 : 8, file, patch->name, name);
}

static void write_patch(FILE *stream, const Patch *patch, const char *file) {
    static const char *const shapes[] = {"Polyline", "Quadrilateral", "Hexahedron"};
    const int corners = patch->mesh ? 3 : 1 << patch->layout.dimensions;
    const long cells = patch_cells(patch);
    fprintf(stream,
            "    <Grid Name=\"%s\" GridType=\"Uniform\">\n"
            "     <Topology TopologyType=\"%s\" NumberOfElements=\"%ld\" NodesPerElement=\"%d\">",
            patch->name, patch->mesh ? "Triangle" : shapes[patch->layout.dimensions - 1], cells,
            corners);
    write_item(stream, cells, corners, true, GRID_FILE, patch, "corners");
    fputs("</Topology>\n     <Geometry GeometryType=\"XYZ\">", stream);
    write_item(stream, patch_nodes(patch), 3, false, GRID_FILE, patch, "nodes");
    fputs("</Geometry>\n", stream);
    for (int f = 0; f < patch->field_count; f++) {
        fprintf(stream, "     <Attribute Name=\"%s\" AttributeType=\"Scalar\" Center=\"Cell\">",
                patch->fields[f].name);
        write_item(stream, cells, 1, false, file, patch, patch->fields[f].name);
        fputs("</Attribute>\n", stream);
    }
    fputs("    </Grid>\n", stream);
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
