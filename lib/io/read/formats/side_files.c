/* The files of names that 10x Genomics keeps beside matrix.mtx. GEO gives them all one prefix. */
#include "io/files.h"
#include "io/read/formats/formats.h"

enum { NAME_BYTES = 24 };

/* Writes each name in turn at `name`, the end of `path`, until there is such a file. */
static bool find_file(const char *path, char *name, const char *stem)
{
    for (int gzipped = 0; gzipped < 2; gzipped++) {
        struct stat about;
        (void)snprintf(name, NAME_BYTES, "%s.tsv%s", stem, gzipped ? ".gz" : "");
        if (bc__stat(path, &about) == 0 && S_ISREG(about.st_mode)) {
            return true;
        }
    }
    return false;
}

/* A line holds a barcode, or a feature's id and then its name, which Seurat and Scanpy show. */
static struct span name_in(struct span line, bool is_feature)
{
    const char *end = line.text + line.length;
    const char *tab = memchr(line.text, '\t', line.length);
    const char *first = tab && is_feature ? tab + 1 : line.text;
    tab = memchr(first, '\t', (size_t)(end - first));
    return span_trim(span_between(first, tab ? tab : end));
}

static void read_names(struct gathered *cells, const char *path, bool is_row)
{
    struct name_list *names = is_row ? &cells->row_names : &cells->col_names;
    const uint32_t wanted = is_row ? cells->rows : cells->cols;
    struct reader side = bc__reader_open(cells->reader->call, path);
    struct input input;
    if (bc__input_open(&input, &side, &(struct origin){.path = path, .name = path})) {
        bc__input_start_text(&input, side.options->encoding);
    }
    for (struct span line; names->count <= wanted && bc__input_line(&input, &line);) {
        if (line.length > 0) {
            bc__names_append(cells->reader, names, name_in(line, is_row));
        }
    }
    if (bc__input_finish(&input) == BC_ERROR_MEMORY) {
        out_of_memory(cells->reader);
    } else if (failed(&side) || names->count != wanted) {
        side.status = cells->reader->status;
        NOTICE(&side, NO_LINE, "ignored, as it gives no name to each of %" PRIu32 " %s", wanted,
               is_row ? "rows" : "columns");
        bc__names_release(cells->reader, names);
    }
}

void bc__read_side_files(const char *matrix, struct gathered *cells)
{
    struct reader *reader = cells->reader;
    struct span stem = span_of(matrix ? matrix : "");
    char *path = NULL;
    stem.length -= bc__span_ends(stem, ".gz") ? strlen(".gz") : 0;
    if (failed(reader) || !bc__span_ends(stem, "matrix.mtx") ||
        !GROW(reader, path, stem.length + NAME_BYTES)) {
        return;
    }
    char *name = (char *)memcpy(path, stem.text, stem.length) + stem.length - strlen("matrix.mtx");
    if (reader->options->row_names != ANSWER_NO &&
        (find_file(path, name, "features") || find_file(path, name, "genes"))) {
        read_names(cells, path, true);
    }
    if (!failed(reader) && reader->options->header != ANSWER_NO &&
        find_file(path, name, "barcodes")) {
        read_names(cells, path, false);
    }
}
