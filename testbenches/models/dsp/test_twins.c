#include <stdio.h>

#include "models/dsp/bytes.h"
#include "testbenches/models/dsp/kernel_cases.h"
#include "testbenches/support/testing.h"

START_TEST(every_kernel_has_a_case) {
    /* These two families have a case for each kernel, in place of one for their pointer. */
    const size_t opened = sizeof(vd_chroma_kernels) + sizeof(vd_byte_kernels) - 2 * sizeof(void *);
    ck_assert_uint_eq(kernel_case_count,
                      (sizeof(vd_dsp) - sizeof(char *) + opened) / sizeof(void (*)(void)));
}
END_TEST

START_TEST(twins_give_the_same_bits) {
    static kernel_input in;
    static kernel_output wanted;
    static kernel_output got;
    const vd_dsp *tables[VD_MAX_DSP_TABLES];
    if (vd_dsp_available(tables) <= (size_t)_i) {
        printf("this CPU cannot run vector table %d\n", _i);
        return;
    }
    for (uint64_t seed = 0; seed < 400; seed++) {
        make_kernel_input(&in, seed, seed == 0);
        for (int k = 0; k < kernel_case_count; k++) {
            memset(&wanted, 0x5A, sizeof wanted);
            memset(&got, 0x5A, sizeof got);
            kernel_cases[k].run(&vd_dsp_portable, &in, &wanted);
            kernel_cases[k].run(tables[_i], &in, &got);
            ck_assert_msg(memcmp(&wanted, &got, sizeof got) == 0, "%s differs with seed %d",
                          kernel_cases[k].name, (int)seed);
        }
    }
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, every_kernel_has_a_case);
    tcase_add_loop_test(tests, twins_give_the_same_bits, 1, VD_MAX_DSP_TABLES);
}
