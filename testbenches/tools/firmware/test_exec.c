/* vdsim exec, with Debian's own tools as the programs. */
#include <stdlib.h>

#include "testbenches/support/testing.h"

#define CHIP "version: 1\nchips:\n  dec: {model: dm5900}\n"
#define NVP "version: 1\nchips:\n  dec: {model: nvp6134c}\n"
#define EXEC "PATH=$PATH:/usr/sbin; mkdir -p tmp; TMPDIR=$PWD/tmp vdsim exec s.yaml "

static const char *output_of(const char *program) {
    const command_result *result = run_command(EXEC "--bus 3 -- %s", program);
    assert_status(result, 0);
    return result->out;
}

static void compile(const char *source, const char *flags) {
    write_text("p.c", source);
    assert_status(run_command("cc -w -O1 -pthread %s p.c -o p", flags), 0);
}

/* 0:F4 is the device ID, 0x90, and 0:F5 the revision, 0x01. */
START_TEST(i2c_tools_work_unmodified) {
    write_text("s.yaml", NVP);
    const char *table = output_of("i2cdetect -y 3");
    assert_contains(table, "20: -- -- -- ");
    assert_contains(table, "30: 30 -- -- ");
    assert_contains(output_of("i2cdetect -F 3"), "SMBus Write Word                 yes");
    ck_assert_str_eq(output_of("i2cget -y 3 0x30 0xF4 w"), "0x0190\n");
    ck_assert_str_eq(output_of("i2ctransfer -y 3 w1@0x30 0xF4 r2"), "0x90 0x01\n");
    assert_contains(output_of("i2cdump -y 3 0x30 b"), "f0: 00 00 00 00 90 01");
    assert_contains(output_of("i2cdump -y 3 0x30 i"), "f0: 00 00 00 00 90 01");
    write_text("a b.sh", "#!/bin/sh\nset -e\ntest -c /dev/i2c-3\ntest ! -e /dev/i2c-1\n"
                         "i2cset -y 3 0x30 0x0C 1 2 3 i\nsleep 0.01\n"
                         "i2cget -y 3 0x30 0x0E | cat\necho \"$1\"\nexit 7\n");
    const command_result *result =
        run_command("chmod +x a*; " EXEC "--bus 3 -- './a b.sh' '$HOME; *'");
    assert_status(result, 7);
    ck_assert_str_eq(result->out, "0x03\n$HOME; *\n");
}
END_TEST

START_TEST(python_smbus2_and_its_threads_work) {
    write_text("s.yaml", NVP);
    write_text("p.py", "import smbus2, threading, time\n"
                       "bus = smbus2.SMBus(3)\n"
                       "bus.write_i2c_block_data(0x30, 0x0C, [5, 6])\n"
                       "read = smbus2.i2c_msg.read(0x30, 2)\n"
                       "bus.i2c_rdwr(smbus2.i2c_msg.write(0x30, [0x0C]), read)\n"
                       "try: bus.read_byte(0x31)\n"
                       "except OSError as e: print(list(read), e.errno)\n"
                       "start, done = time.monotonic(), threading.Event()\n"
                       "threading.Timer(0.25, done.set).start()\n"
                       "print(done.wait(0.1), done.wait(9), round(time.monotonic() - start, 2))\n");
    ck_assert_str_eq(output_of("/usr/bin/python3 p.py"), "[5, 6] 6\nFalse True 0.25\n");
}
END_TEST

#define HEADERS                                                                                    \
    "#include <errno.h>\n#include <fcntl.h>\n#include <linux/i2c-dev.h>\n#include <linux/i2c.h>\n" \
    "#include <poll.h>\n#include <pthread.h>\n#include <stdio.h>\n#include <sys/ioctl.h>\n"        \
    "#include <sys/select.h>\n#include <time.h>\n#include <unistd.h>\n"

/* The values are those of Linux's i2c-dev and its fault codes. */
START_TEST(errors_and_limits_are_the_kernels) {
    write_text("s.yaml", NVP "steps:\n- fault: {kind: nack-data}\n");
    compile(HEADERS
            "#define TRY(x) printf(\"%d \", (x) < 0 ? -errno : 0)\n"
            "unsigned char b[9000] = {0xF4}; struct i2c_msg m[43];\n"
            "int main() { int f = open(\"/dev/i2c-3\", O_RDWR);\n"
            "for (int i = 0; i < 43; i++) m[i] = (struct i2c_msg){0x30, 1, 1, b + 1};\n"
            "TRY(write(f, b, 1)); TRY(ioctl(f, I2C_SLAVE, 0x80)); ioctl(f, I2C_SLAVE, 0x30);\n"
            "TRY(write(f, b, 2)); TRY(write(dup(f), b, 1)); TRY(ioctl(f, 0x799, 0));\n"
            "TRY(ioctl(f, I2C_RDWR, &(struct i2c_rdwr_ioctl_data){m, 43}));\n"
            "printf(\"%d \", ioctl(f, I2C_RDWR, &(struct i2c_rdwr_ioctl_data){m, 42}));\n"
            "m[0].len = 8193; TRY(ioctl(f, I2C_RDWR, &(struct i2c_rdwr_ioctl_data){m, 1}));\n"
            "TRY(write(open(\"/dev/i2c-3\", O_RDONLY), b, 1)); TRY(open(\"/dev/i2c-0\", 2));\n"
            "printf(\"%d\", (int)read(f, b, 9000)); }\n",
            "-D_FORTIFY_SOURCE=2");
    ck_assert_str_eq(output_of("./p"), "-6 -22 -5 0 -25 -22 42 -22 -9 -2 8192");
}
END_TEST

START_TEST(time_is_simulated_and_repeats) {
    write_text("s.yaml", CHIP);
    compile(HEADERS "double now() { struct timespec t; clock_gettime(CLOCK_MONOTONIC, &t);\n"
                    "return t.tv_sec + t.tv_nsec * 1e-9; }\n"
                    "void *tick(void *name) { for (int i = 0; i < 3; i++) {\n"
                    "usleep(*(char *)name == 'a' ? 3000 : 5000); fputs(name, stdout); } }\n"
                    "int main() { pthread_t a; pthread_create(&a, 0, tick, \"a\"); tick(\"b\");\n"
                    "double t = now(); sleep(2); poll(0, 0, 300); select(0, 0, 0, 0, &(struct "
                    "timeval){0, 40000});\n"
                    "printf(\" %.3f\", now() - t); for (t = now(); now() < t + 0.1;) {}\n"
                    "printf(\" %.2f %ld %.9f\", now() - t, time(0), now()); }\n",
            "");
    char *first = strdup(output_of("./p"));
    assert_contains(first, "abaabb 2.340 0.10 1577836802 ");
    ck_assert_str_eq(output_of("./p"), first);
    free(first);
}
END_TEST

START_TEST(the_scenario_goes_on_meanwhile_and_the_recording_replays) {
#define CAMERA                                                                                     \
    "version: 1\nchips:\n  dec: {model: nvp6134c, inputs: {VIN1: {standard: ntsc, pattern: "       \
    "bars}}}\nsteps:\n- capture: {VDO1: a.bt656}\n- {unplug: VIN1, at: 50ms}\n"
    write_text("p.sh", "i2cset -y 0 0x30 0x00 0; i2cset -y 0 0x30 0x81 0; i2cset -y 0 0x31 0 0; "
                       "i2cset -y 0 0x30 0xFF 1\n"
                       "i2cset -y 0 0x30 0xCA 0x66; i2cset -y 0 0x30 0xFF 0\n"
                       "for i in 1 2; do sleep 0.035; i2cget -y 0 0x30 0xA8; done; sleep 0.001\n");
    write_text("s.yaml", CAMERA "- exec: [sh, p.sh]\n");
    const command_result *result =
        run_command("PATH=$PATH:/usr/sbin vdsim run s.yaml --out one --log-i2c --record-i2c r.txt");
    assert_status(result, 0);
    assert_contains(result->out, "0x0e\n0x0f\n");
    assert_contains(result->err, "dec took 1:CA VDO_1_EN=1");
    assert_contains(result->err, "dec gave 0:A8 NOVID_01=0 NOVID_02=1");
    write_text("s.yaml", CAMERA "- script: r.txt\n");
    assert_status(
        run_command(
            "vdsim run s.yaml --out two && test -s one/a.bt656 && cmp one/a.bt656 two/a.bt656"),
        0);
    assert_status(run_command("vdsim run s.yaml --record-i2c r.txt"), 2);
}
END_TEST

/* Each leaves a child in a session of its own. */
static const struct {
    const char *start;
    const char *options;
    const char *then;
    int status;
} endings[] = {
    {"", "", "kill -SEGV \\$\\$", 139},
    {"", "--timeout 0.5s", "while :; do :; done", 124},
    {"", "--for 0.3s", "while :; do sleep 0.1; done", 0},
    {"(until test -s child; do sleep 0.02; done; kill -TERM $$) & exec", "", "sleep 1000000", 143},
    {"(until test -s child; do sleep 0.02; done; kill -KILL $$) & exec", "", "sleep 1000000", 137},
};

START_TEST(nothing_is_left_behind) {
    write_text("s.yaml", CHIP);
    write_text("leave.sh", "setsid tail -f /dev/null & echo $! >child\n");
    const command_result *result = run_command(
        "mkdir tmp; cat >go.sh <<'END'\n%s vdsim exec s.yaml %s -- sh -c \"sh leave.sh; %s\"\nEND\n"
        "TMPDIR=$PWD/tmp sh go.sh; echo $?; for i in $(seq 500); do rmdir tmp 2>/dev/null && "
        "break; sleep 0.02; done\n"
        "test ! -e tmp && test -s child && test ! -e /proc/$(cat child)",
        endings[_i].start, endings[_i].options, endings[_i].then);
    assert_status(result, 0);
    ck_assert_int_eq(strtol(result->out, NULL, 10), endings[_i].status);
}
END_TEST

START_TEST(what_cannot_run_is_refused) {
    write_text("s.yaml", CHIP);
    compile("int main() {}\n", "-static");
    const char *const cases[][2] = {
        {"-- ./p", "'./p' is statically linked"},
        {"-- p", "put ./ before"},
        {"-- ./s.yaml", "Permission denied"},
        {"./p", "after '--'"},
    };
    for (int i = 0; i < COUNT_OF(cases); i++) {
        const command_result *result = run_command(EXEC "%s", cases[i][0]);
        assert_status(result, 2);
        assert_contains(result->err, cases[i][1]);
    }
    write_text("s.yaml",
               CHIP "steps:\n- exec: {command: [sh, -c, exit 3], status: 3}\n- exec: ['false']\n");
    const command_result *result = run_command("vdsim run s.yaml");
    assert_status(result, 1);
    assert_contains(result->err, "s.yaml:6: ");
    assert_contains(result->err, "'false' exited with status 1");
}
END_TEST

void add_tests(TCase *tests) {
    tcase_add_test(tests, i2c_tools_work_unmodified);
    tcase_add_test(tests, python_smbus2_and_its_threads_work);
    tcase_add_test(tests, errors_and_limits_are_the_kernels);
    tcase_add_test(tests, time_is_simulated_and_repeats);
    tcase_add_test(tests, the_scenario_goes_on_meanwhile_and_the_recording_replays);
    tcase_add_loop_test(tests, nothing_is_left_behind, 0, COUNT_OF(endings));
    tcase_add_test(tests, what_cannot_run_is_refused);
}
