/* NumPy's .npy, versions 1 to 3: a Python dictionary that describes the array, then its bytes. */
#include "io/read/formats/formats.h"

#include <float.h>

#define MAGIC "\x93NUMPY"
enum { MAGIC_BYTES = 6 };

struct array {
    struct input *input;
    struct gathered *cells;
    char kind;     /* b, i, u or f */
    unsigned size; /* of an item */
    bool big_endian, by_column;
    size_t at; /* in the input's raw bytes */
};

bool bc__opens_npy(const struct input *input)
{
    return input->raw_size >= MAGIC_BYTES && memcmp(input->raw, MAGIC, MAGIC_BYTES) == 0;
}

/* What follows `key` and its colon; empty if the key is not there. */
static struct span entry(struct span header, const char *key)
{
    header = bc__span_from(header, key);
    const char *colon = memchr(header.text, ':', header.length);
    return colon ? span_trim(span_between(colon + 1, header.text + header.length)) : span_of("");
}

static void read_type(struct array *array, struct span text)
{
    const struct span type = text.length ? span_enclosed(text, text.text[0]) : text;
    if (type.length != 3 || !strchr("<>|=", type.text[0]) ||
        !bc__span_is(span_after(type, 1), "b1|i1|i2|i4|i8|u1|u2|u4|u8|f2|f4|f8") ||
        type.text[1] < 'a') {
        REFUSE(array->input->reader, NO_LINE,
               "the array's type \"%.*s\" is not boolean, integer or real of up to 64 bits; "
               "save array.astype(float)",
               QUOTE(type.length ? type : text));
        return;
    }
    array->big_endian = type.text[0] == '>';
    array->kind = type.text[1];
    array->size = (unsigned)(type.text[2] - '0');
}

static void read_shape(struct array *array, struct span text)
{
    const struct span shape = span_enclosed(text, ')');
    struct span rest = shape;
    struct span word;
    uint64_t size[2] = {0};
    bool sound = true;
    for (size_t i = 0; i < 2 && sound; i++) {
        sound = bc__next_word(&rest, true, &word);
        word.length -= sound && word.text[word.length - 1] == 'L'; /* from Python 2 */
        sound = sound && span_to_count(word, &size[i]);
    }
    REQUIRE(array->input->reader, sound && !bc__next_word(&rest, true, &word), NO_LINE,
            "the array has the shape (%.*s), but a matrix has two dimensions", QUOTE(shape));
    bc__gather_size(array->cells, NO_LINE, size[0], size[1]);
}

/* The header of a matrix takes some 128 bytes, so it lies in the first chunk. */
static void read_header(struct array *array)
{
    const struct input *input = array->input;
    struct reader *reader = input->reader;
    if (!bc__opens_npy(input) || input->raw_size < MAGIC_BYTES + 6) {
        REFUSE(reader, NO_LINE, "it does not start with the header of a .npy file");
        return;
    }
    const unsigned version = input->raw[MAGIC_BYTES];
    const unsigned length_bytes = version == 1 ? 2 : 4;
    const size_t start = MAGIC_BYTES + 2 + length_bytes;
    const uint64_t length = get_bits(input->raw + MAGIC_BYTES + 2, length_bytes, false);
    REQUIRE(reader, version >= 1 && version <= 3, NO_LINE, "version %u of .npy is not known",
            version);
    REQUIRE(reader, length <= input->raw_size - start, NO_LINE,
            "the .npy header is cut short or too long");
    const struct span header = {(const char *)input->raw + start,
                                failed(reader) ? 0 : (size_t)length};
    const struct span order = entry(header, "fortran_order");
    array->at = start + header.length;
    array->by_column = bc__span_starts(order, "True");
    REQUIRE(reader, bc__span_starts(order, "True|False"), NO_LINE,
            "the .npy header does not give fortran_order");
    read_type(array, entry(header, "descr"));
    read_shape(array, entry(header, "shape"));
}

static double half_to_double(uint64_t bits)
{
    const int exponent = (int)(bits >> 10 & 31);
    const double fraction = (double)(bits & 1023);
    double size = exponent ? ldexp(1024 + fraction, exponent - 25) : ldexp(fraction, -24);
    if (exponent == 31) {
        size = fraction == 0 ? (double)INFINITY : (double)NAN;
    }
    return bits >> 15 ? -size : size;
}

static double real_of(uint64_t bits, unsigned size, double threshold)
{
    if (size == 2) {
        return half_to_double(bits);
    }
    if (size == 8) {
        double wide;
        memcpy(&wide, &bits, sizeof wide);
        return wide;
    }
    const uint32_t low = (uint32_t)bits;
    float single;
    memcpy(&single, &low, sizeof single);
    /* As in NumPy, a single-precision 0.1 is not above the threshold 0.1. */
    return fabs(threshold) <= (double)FLT_MAX && single == (float)threshold ? threshold
                                                                            : (double)single;
}

static void add_item(struct array *array, uint32_t row, uint32_t col, uint64_t bits)
{
    if (array->kind == 'b') {
        if (bits) {
            bc__gather(array->cells, NO_LINE, row, col, MARK);
        }
        return;
    }
    struct reader *reader = array->input->reader;
    const uint64_t sign = (uint64_t)1 << (8 * array->size - 1);
    double value = (double)bits;
    if (array->kind == 'f') {
        value = real_of(bits, array->size, reader->options->threshold);
    } else if (array->kind == 'i' && bits & sign) {
        value = -(double)((~bits & (sign - 1)) + 1);
    }
    REQUIRE(reader, !isinf(value), NO_LINE, "row %" PRIu32 ", column %" PRIu32 " is infinite",
            row + 1, col + 1);
    gather_dense(array->cells, NO_LINE, row, col, value);
}

static bool have_bytes(struct array *array, size_t count)
{
    if (array->input->raw_size - array->at < count) {
        bc__input_more_raw(array->input, array->at);
        array->at = 0;
    }
    return array->input->raw_size - array->at >= count;
}

void bc__read_npy(struct input *input, struct gathered *cells)
{
    struct array array = {.input = input, .cells = cells};
    read_header(&array);
    const uint32_t runs = array.by_column ? cells->cols : cells->rows;
    const uint32_t length = array.by_column ? cells->rows : cells->cols;
    for (uint32_t run = 0; run < runs && !failed(input->reader); run++) {
        for (uint32_t i = 0; i < length; i++) {
            if (!have_bytes(&array, array.size)) {
                REFUSE(input->reader, NO_LINE,
                       "%" PRIu64 " cells were announced and %" PRIu64
                       " found; the file is cut short",
                       (uint64_t)runs * length, (uint64_t)run * length + i);
                return;
            }
            const uint64_t bits = get_bits(input->raw + array.at, array.size, array.big_endian);
            array.at += array.size;
            add_item(&array, array.by_column ? i : run, array.by_column ? run : i, bits);
        }
    }
    NOTICE_IF(input->reader, !failed(input->reader) && have_bytes(&array, 1), NO_LINE,
              "only the first array in the file was read");
    DESCRIBE(cells, "npy", "NumPy array");
}
