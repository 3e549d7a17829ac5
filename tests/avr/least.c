/* The least program that converts, for its size. */
#include <stdint.h>

int32_t convert(int32_t input, int32_t junction);

volatile int32_t input, junction, result;

int main(void)
{
    result = convert(input, junction);
    return 0;
}
