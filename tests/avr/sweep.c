/*
 * Calls tc_temperature over a grid, and reports on the serial port: a checksum of the results, and
 * the cycles and stack of the calls that gave a temperature. With SHOW it reports each result too.
 * The grid comes from grid.h.
 */
#include <avr/interrupt.h>
#include <avr/io.h>
#include <avr/sleep.h>
#include <stdint.h>
#include <stdlib.h>

#include "grid.h"

#define PAINT 0xA5
#define PAINTED 200

int32_t convert(int32_t input, int32_t junction);

static uint32_t checksum, answers, cycles;
static uint16_t most_cycles;

static void put(const char *text)
{
    while (*text) {
        loop_until_bit_is_set(UCSR0A, UDRE0);
        UDR0 = *text++;
    }
}

static void report(const char *name, int32_t value)
{
    char digits[12];
    put(name);
    put("=");
    put(ltoa(value, digits, 10));
    put(";\n");
}

static inline __attribute__((always_inline)) void call(int32_t input, int32_t junction)
{
    int32_t result;
    uint16_t taken;
    TCNT1 = 0;
    result = convert(input, junction);
    taken = TCNT1;
    checksum = checksum * 31 + (uint32_t)result;
    if (result != INT32_MIN) {
        answers++;
        cycles += taken;
        most_cycles = taken > most_cycles ? taken : most_cycles;
    }
#ifdef SHOW
    report("result", result);
#endif
}

int main(void)
{
    volatile uint8_t *const top = (volatile uint8_t *)SP;
    uint8_t i, depth;
    int32_t input;
    UCSR0B = _BV(TXEN0);
    TCCR1B = _BV(CS10); /* one count a cycle */
    for (depth = 0; depth < PAINTED; depth++)
        top[-depth] = PAINT;

    for (i = 0; i < sizeof junctions / sizeof junctions[0]; i++) {
        for (input = FIRST; input <= LAST; input += STEP)
            call(input, junctions[i]);
        call(INT32_MIN, junctions[i]);
        call(INT32_MAX, junctions[i]);
    }

    while (depth && top[1 - depth] == PAINT)
        depth--;
    report("stack", depth);
    report("checksum", (int32_t)checksum);
    report("mean", (int32_t)(answers ? (cycles + answers / 2) / answers : 0));
    report("most", most_cycles);
    cli();
    sleep_mode(); /* which ends the simulation */
    return 0;
}
