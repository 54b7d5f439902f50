#include "models/core/clock.h"

#include "models/core/fixed.h"

/* Division by 10^12 is taken as a shift and two divisions by a constant, which compilers turn into
 * multiplications. A true 128-bit division costs as much as a hundred of those. */
typedef struct {
    uint64_t quotient;
    uint64_t remainder;
} division;

static division divide_by_ps_per_s(vd_uint128 value) {
    const uint64_t fives = 244140625; /* 5^12 */
    const vd_uint128 shifted = value >> 12;
    const uint64_t high = (uint64_t)(shifted >> 32);
    const uint64_t low = (high % fives) << 32 | (uint32_t)shifted;
    return (division){(high / fives) << 32 | low / fives,
                      (low % fives) << 12 | ((uint64_t)value & 0xFFF)};
}

/* The whole edges in a time, and the rest in units of 1 / (seconds * 10^12) of an edge. */
static division count_edges(vd_clock clock, uint64_t time_ps) {
    const vd_uint128 scaled = (vd_uint128)time_ps * clock.cycles;
    if (scaled >> 102 != 0) {
        const uint64_t span_ps = clock.seconds * VD_PS_PER_S;
        return (division){(uint64_t)(scaled / span_ps), (uint64_t)(scaled % span_ps)};
    }
    const division cycles = divide_by_ps_per_s(scaled);
    if ((clock.seconds & (clock.seconds - 1)) == 0) {
        return (division){cycles.quotient >> __builtin_ctzll(clock.seconds),
                          (cycles.quotient & (clock.seconds - 1)) * VD_PS_PER_S + cycles.remainder};
    }
    const uint64_t edges = vd_divide_unsigned(cycles.quotient, clock.seconds);
    return (division){edges,
                      (cycles.quotient - edges * clock.seconds) * VD_PS_PER_S + cycles.remainder};
}

int64_t vd_clock_edges_before(vd_clock clock, int64_t time_ps) {
    const division edges = count_edges(clock, (uint64_t)time_ps);
    return (int64_t)(edges.quotient + (edges.remainder != 0));
}

int64_t vd_clock_edge_ps(vd_clock clock, int64_t edge) {
    return (int64_t)vd_divide_unsigned((vd_uint128)edge * clock.seconds * VD_PS_PER_S,
                                       clock.cycles);
}

vd_position vd_clock_position(vd_clock clock, int64_t time_ps) {
    division edges = count_edges(clock, (uint64_t)vd_abs(time_ps));
    if (time_ps < 0) {
        edges.quotient = 0 - edges.quotient - (edges.remainder != 0);
        edges.remainder = edges.remainder != 0 ? clock.seconds * VD_PS_PER_S - edges.remainder : 0;
    }
    const uint64_t fraction = divide_by_ps_per_s((vd_uint128)edges.remainder << 32).quotient;
    return (vd_position){
        (int64_t)edges.quotient,
        (uint32_t)(clock.seconds == 1 ? fraction : vd_divide_unsigned(fraction, clock.seconds))};
}
