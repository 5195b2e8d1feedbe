/* The formats that are recognised only to say how to convert them. */
#include "io/read/input/input.h"

#define EXPORT "as CSV, Matrix Market or .npy"
#define FROM_R "R's own format; load it in R, and save the matrix with write.csv()"
#define SOFT                                                                                       \
    "a GEO SOFT file; download the series matrix instead, or save GEOquery's Table() as CSV"
#define AT(offset, magic) offset, sizeof(magic) - 1, magic

static const struct {
    size_t offset, length;
    char magic[24];
    char advice[200];
} foreign[] = {
    {AT(0, "\xd0\xcf\x11\xe0"), "an old Excel workbook (.xls), or one with a password; save it as "
                                ".xlsx without one, or save the sheet as CSV"},
    {AT(4, "1AY&SY"), "compressed with bzip2; unpack it with bunzip2, or pipe it through bzcat"},
    {AT(0, "\3757zXZ"), "compressed with xz; unpack it with unxz, or pipe it through xzcat"},
    {AT(0, "\x28\xb5\x2f\xfd"), "compressed with zstd; unpack it with unzstd"},
    {AT(0, "\x1f\x8b"), "gzipped twice; unpack it once"},
    {AT(38, "application/vnd.oasis."), "an OpenDocument file (.ods); save it as .xlsx or as CSV"},
    {AT(0, "7z\xbc\xaf"), "a 7-Zip archive; unpack it, and name the file inside"},
    {AT(257, "ustar\0"), "a tar archive; unpack it with tar -xf, and name the file inside"},
    {AT(257, "ustar  \0"), "a tar archive; unpack it with tar -xf, and name the file inside"},
    {AT(0, "\x89HDF"), "an HDF5 file (.h5, .h5ad, .loom or BIOM 2); export the matrix " EXPORT
                       ", for BIOM with biom convert --to-tsv"},
    {AT(0, "MATLAB 5.0 MAT"), "a MATLAB file; save the matrix with writematrix()"},
    {AT(0, "MATLAB 7.3 MAT"), "a MATLAB file in HDF5; save the matrix with writematrix()"},
    {AT(0, "X\n\0\0\0"), FROM_R},
    {AT(0, "RDX2\nX\n"), FROM_R},
    {AT(0, "RDX3\nX\n"), FROM_R},
    {AT(0, "PAR1\x15"), "a Parquet file; export the table as CSV"},
    {AT(0, "ARROW1\0"), "a Feather file; export the table as CSV"},
    {AT(0, "\x80\x04\x95"), "a Python pickle; export the matrix " EXPORT},
    {AT(0, "\x80\x05\x95"), "a Python pickle; export the matrix " EXPORT},
    {AT(0, "SQLite format 3\0"), "an SQLite database; export the table as CSV"},
    {AT(0, "%PDF-"), "a PDF document; export the table as CSV"},
    {AT(0, "^DATABASE"), SOFT},
    {AT(0, "^DATASET"), SOFT},
    {AT(0, "^SERIES"), SOFT},
    {AT(0, "^PLATFORM"), SOFT},
    {AT(0, "^SAMPLE"), SOFT},
};

/* Whether it is a zip archive whose first file is an array. */
static bool is_npz(struct span start)
{
    enum { NAME_LENGTH = 26, NAME = 30 };
    if (start.length < NAME || memcmp(start.text, "PK\3\4", 4) != 0) {
        return false;
    }
    const size_t end = NAME + (size_t)(unsigned char)start.text[NAME_LENGTH];
    return end <= start.length && bc__span_ends((struct span){start.text, end}, ".npy");
}

/* Below a title comes a Fortran format such as (I5,1X,4F3.0), or FREE and then the size. */
static bool is_canoco(struct span start)
{
    struct span lines[3];
    for (size_t i = 0; i < 3; i++) {
        if (!bc__cut_line(&start, &lines[i])) {
            return false;
        }
    }
    const struct span format = span_trim(lines[1]);
    const struct span whole = bc__span_from(format, "i");
    return (bc__span_starts(format, "(") && whole.length > 1 && is_digit(whole.text[1]) &&
            whole.text < format.text + 6 && bc__span_from(whole, "f").length > 0 &&
            bc__span_from(whole, ")").length > 0) ||
           (span_equals(format, span_of("FREE")) &&
            bc__span_starts(span_trim(lines[2]), "1|2|3|4|5|6|7|8|9"));
}

bool bc__refuse_foreign(struct reader *reader, struct span start)
{
    if (is_npz(start)) {
        return FAIL(reader, NO_LINE,
                    "this is a NumPy archive (.npz); save the matrix with numpy.save(), or a "
                    "sparse one with scipy.io.mmwrite()");
    }
    for (size_t i = 0; i < sizeof foreign / sizeof *foreign; i++) {
        if (start.length >= foreign[i].offset + foreign[i].length &&
            memcmp(start.text + foreign[i].offset, foreign[i].magic, foreign[i].length) == 0) {
            return FAIL(reader, NO_LINE, "this is %s", foreign[i].advice);
        }
    }
    return reader->options->format != FORMAT_AUTO || !is_canoco(start) ||
           FAIL(reader, NO_LINE,
                "this is a CANOCO or Cornell (CEP) file; read it in R with vegan::read.cep(), and "
                "save it with write.csv()");
}
