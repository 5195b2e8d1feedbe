/* The loops of loops.h, for a file that defines WIDTH (the floats in a register), TARGET and FORMS.
 * Only the product names its vectors; compilers find those of the rest. */

#if WIDTH > 1
typedef float floats __attribute__((vector_size(4 * WIDTH)));
#else
typedef float floats;
#endif

/* Keeps a panel of the right factor in the first cache. */
enum { PANEL_DEPTH = 128 };
enum { REGISTERS = LANES / WIDTH };

TARGET static inline floats fetch(const float *from)
{
    floats value;
    memcpy(&value, from, sizeof value);
    return value;
}

TARGET static inline void put(float *to, floats value)
{
    memcpy(to, &value, sizeof value);
}

/* TILE_ROWS rows of one or two registers. */
TARGET static inline void multiply_tile(const struct product *product, size_t row, size_t col,
                                        size_t first, size_t registers)
{
    const size_t depth =
        product->depth - first < PANEL_DEPTH ? product->depth - first : PANEL_DEPTH;
    const size_t down = product->left_down;
    const size_t out_down = product->out_down;
    const float *left = product->left + row * down + first * product->left_across;
    const float *right = product->right + first * product->right_down + col;
    float *out = product->out + row * out_down + col;
    floats sum[TILE_ROWS][2];
    for (size_t i = 0; i < TILE_ROWS; i++) {
        for (size_t j = 0; j < registers; j++) {
            sum[i][j] =
                product->adds || first > 0 ? fetch(out + i * out_down + j * WIDTH) : (floats){0};
        }
    }
    for (size_t k = 0; k < depth; k++) {
        for (size_t i = 0; i < TILE_ROWS; i++) {
            for (size_t j = 0; j < registers; j++) {
                sum[i][j] += left[i * down] * fetch(right + j * WIDTH);
            }
        }
        left += product->left_across;
        right += product->right_down;
    }
    for (size_t i = 0; i < TILE_ROWS; i++) {
        for (size_t j = 0; j < registers; j++) {
            put(out + i * out_down + j * WIDTH, sum[i][j]);
        }
    }
}

TARGET static void multiply(const struct product *given)
{
    const struct product product = *given;
    for (size_t first = 0; first == 0 || first < product.depth; first += PANEL_DEPTH) {
        for (size_t col = 0; col < product.width; col += 2 * WIDTH) {
            for (size_t row = 0; row < product.height; row += TILE_ROWS) {
                if (2 * WIDTH <= LANES || col + WIDTH < product.width) {
                    multiply_tile(&product, row, col, first, 2);
                } else {
                    multiply_tile(&product, row, col, first, 1);
                }
            }
        }
    }
}

TARGET static void lift(const struct lifting *given)
{
    const struct lifting at = *given;
    float *restrict lifts = at.lift;
    float *restrict force = at.force;
    for (size_t i = 0; i < at.count; i++) {
        const float push = above_zero(lifts[i] - at.penalty * at.share[i] * at.inner[i]);
        lifts[i] = follow(lifts[i], push, at.pace);
        force[i] = at.weight[i] + push;
    }
}

/* Sums are kept by lane, whatever the width of a register. */
TARGET static inline float add_lanes(const floats *sum)
{
    float lane[LANES];
    memcpy(lane, sum, sizeof lane);
    for (size_t j = 0; j < 4; j++) {
        lane[j] = (lane[j] + lane[j + 8]) + (lane[j + 4] + lane[j + 12]);
    }
    return (lane[0] + lane[2]) + (lane[1] + lane[3]);
}

TARGET static inline float dot(const float *a, const float *b, size_t count)
{
    floats sum[REGISTERS] = {0};
    for (size_t i = 0; i < count; i += LANES) {
        for (size_t j = 0; j < REGISTERS; j++) {
            sum[j] += fetch(a + i + j * WIDTH) * fetch(b + i + j * WIDTH);
        }
    }
    return add_lanes(sum);
}

TARGET static void add(float *to, float factor, const float *from, size_t count)
{
    for (size_t i = 0; i < count; i += WIDTH) {
        put(to + i, fetch(to + i) + factor * fetch(from + i));
    }
}

TARGET static void scale(float *to, float factor, size_t count)
{
    for (size_t i = 0; i < count; i += WIDTH) {
        put(to + i, factor * fetch(to + i));
    }
}

TARGET static void move(struct motion *given)
{
    const struct motion at = *given;
    floats square[REGISTERS] = {0};
    for (size_t i = 0; i < at.rank; i += LANES) {
        for (size_t j = 0, k = i; j < REGISTERS; j++, k += WIDTH) {
            const floats next = fetch(at.ahead + k) + at.step * fetch(at.pull + k);
            square[j] += next * next;
        }
    }
    const float first = at.ahead[0] + at.step * at.pull[0];
    given->back = project(at.domain, first, add_lanes(square) - first * first);
    if (given->back.lean != 0) {
        at.pull[0] += given->back.lean / at.step;
    }
    const float shrink = 1 / (1 + given->back.overshoot);
    floats swing[REGISTERS] = {0};
    floats along_last[REGISTERS] = {0};
    for (size_t i = 0; i < at.rank; i += LANES) {
        for (size_t j = 0, k = i; j < REGISTERS; j++, k += WIDTH) {
            const floats next = shrink * (fetch(at.ahead + k) + at.step * fetch(at.pull + k));
            const floats change = next - fetch(at.ahead + k);
            swing[j] += change * change;
            along_last[j] += change * fetch(at.change + k);
            put(at.change + k, change);
            put(at.ahead + k, next + at.momentum * (next - fetch(at.point + k)));
            put(at.point + k, next);
        }
    }
    given->swing = add_lanes(swing);
    given->along_last = add_lanes(along_last);
}

/* From 16 to 32, floats differ in their 23 lowest bits alone. The place goes below those. */
TARGET static uint16_t pick(float *to, float x, const float *a, float y, const float *b,
                            uint32_t barred, size_t count)
{
    for (size_t i = 0; i < count; i += WIDTH) {
        put(to + i, x * fetch(a + i) + y * fetch(b + i));
    }
    uint32_t least = UINT32_MAX;
    for (uint32_t i = 0; i < (uint32_t)count / LANES * LANES; i++) {
        const float shifted = to[i] + 24;
        uint32_t key;
        memcpy(&key, &shifted, sizeof key);
        key = (key << 9 & -(uint32_t)MAX_PICK) | i | -(uint32_t)(i == barred);
        least = key < least ? key : least;
    }
    return least % MAX_PICK;
}

const struct loops FORMS = {multiply, lift, move, dot, add, scale, pick};
