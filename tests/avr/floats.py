"""Type K as it is usually written: NIST's polynomials in float, by Horner's rule from flash."""

from icepoint import thermocouple

SOURCE = """
#include <avr/pgmspace.h>
#include <math.h>
#include <stdint.h>

{tables}
#define SUM(table, x) horner(table, sizeof table / sizeof table[0], x)

static float horner(const float *c, uint8_t count, float x)
{{
    float y = pgm_read_float(c);
    while (--count)
        y = y * x + pgm_read_float(++c);
    return y;
}}

static inline int32_t tc_temperature(int32_t microvolts, int32_t junction_millicelsius)
{{
    float t, mv = (float)microvolts * 0.001f;
    if (junction_millicelsius < -40000 || junction_millicelsius > 125000)
        return INT32_MIN;
    t = (float)junction_millicelsius * 0.001f;
    if (junction_millicelsius <= 0)
        mv += SUM(emf_0, t);
    else
        mv += SUM(emf_1, t) + {a0}f * (float)exp({a1}f * (t - {a2}f) * (t - {a2}f));
    if (mv < {lowest}f || mv > {highest}f)
        return INT32_MIN;
    t = mv < 0 ? SUM(inverse_0, mv) : mv < {join}f ? SUM(inverse_1, mv) : SUM(inverse_2, mv);
    return lround(t * 1000.0f);
}}
"""


def nist_in_float():
    k = thermocouple("K")
    tables = "".join(
        f"static const float {name}_{n}[] PROGMEM = {{{'f, '.join(map(str, p.descending))}f}};\n"
        for name, polynomials in (("emf", k.segments), ("inverse", k.inverses))
        for n, p in enumerate(polynomials)
    )
    a0, a1, a2 = k.segments[1].exponential
    cold, _, hot = k.inverses
    limits = {"lowest": cold.emf_min, "join": hot.emf_min, "highest": hot.emf_max}
    return SOURCE.format(tables=tables, a0=a0, a1=a1, a2=a2, **limits)
