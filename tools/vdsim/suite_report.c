/* A run as JUnit XML, and as one HTML page that needs no other file and no script. */
#include <inttypes.h>
#include <string.h>

#include "tools/vdsim/markup.h"
#include "tools/vdsim/suite.h"

static void print_element(FILE *file, const char *name, const char *text) {
    if (text[0] != '\0') {
        fprintf(file, "<%s>", name);
        print_escaped(file, text);
        fprintf(file, "</%s>\n", name);
    }
}

/* A failed expectation says more than the finding that there was one. */
static const char *headline_of(const test_case *item) {
    const char *line = item->verdict == CASE_FAILED ? strstr(item->log, " expect failed: ") : NULL;
    while (line != NULL && line > item->log && line[-1] != '\n') {
        line--;
    }
    return line != NULL ? line : item->findings;
}

static void print_junit_case(FILE *file, const test_case *item) {
    fputs("<testcase classname=\"vdsim\" name=\"", file);
    print_escaped(file, item->name);
    fputs("\" file=\"", file);
    print_escaped(file, item->name);
    fprintf(file, "\" time=\"%.3f\">\n", item->seconds);
    if (!is_success(item->verdict)) {
        const char *kind = item->verdict == CASE_FAILED ? "failure" : "error";
        fprintf(file, "<%s type=\"%s\" message=\"", kind, verdict_name(item->verdict));
        print_escaped_line(file, headline_of(item));
        fputs("\">", file);
        print_escaped(file, item->findings);
        fprintf(file, "</%s>\n", kind);
    }
    print_element(file, "system-out", item->log);
    fputs("</testcase>\n", file);
}

void print_junit(FILE *file, const test_suite *suite) {
    const size_t failures = count_verdicts(suite, CASE_FAILED);
    const size_t errors = suite->count - failures - count_verdicts(suite, CASE_PASSED) -
                          count_verdicts(suite, CASE_UPDATED);
    fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n", file);
    for (size_t level = 0; level < 2; level++) {
        fprintf(file,
                "<%s name=\"vdsim\" tests=\"%zu\" failures=\"%zu\" errors=\"%zu\" time=\"%.3f\">\n",
                level == 0 ? "testsuites" : "testsuite", suite->count, failures, errors,
                suite->seconds);
    }
    for (size_t i = 0; i < suite->count; i++) {
        print_junit_case(file, &suite->cases[i]);
    }
    fputs("</testsuite>\n</testsuites>\n", file);
}

static const char page_start[] =
    "<!DOCTYPE html>\n<html lang=en>\n<meta charset=utf-8>\n"
    "<meta name=viewport content=\"width=device-width, initial-scale=1\">\n"
    "<meta http-equiv=Content-Security-Policy content=\"default-src 'none'; img-src data:; "
    "style-src 'unsafe-inline'\">\n"
    "<style>\n"
    ":root { color-scheme: light dark }\n"
    "body { font: 15px/1.45 system-ui, sans-serif; max-width: 64rem; margin: 2rem auto; padding: 0 "
    "1rem }\n"
    "h1 { font-size: 1.5rem; margin-bottom: 0 }\n"
    "h3 { font-size: 1rem; margin: 1rem 0 .4rem }\n"
    "h3, summary { overflow-wrap: anywhere }\n"
    "small, figcaption, caption { font-size: .8rem; font-weight: normal; opacity: .75 }\n"
    "details { border-top: 1px solid #8885; padding: .4rem 0 }\n"
    "summary { cursor: pointer }\n"
    "summary b, td span { display: inline-block; border-radius: 3px; color: #fff; text-align: "
    "center }\n"
    "summary b { width: 5.5rem; margin-right: .4rem; font-size: .85rem }\n"
    "td span { width: 1.5rem; margin: 1px }\n"
    ".good, .same { background: #1a7f37 }\n"
    ".bad, .differs { background: #cf222e }\n"
    "pre { background: #8882; padding: .6rem; font-size: .85rem; white-space: pre-wrap; "
    "overflow-wrap: anywhere }\n"
    "figure { display: inline-block; vertical-align: top; width: 192px; margin: 0 .6rem .6rem 0 }\n"
    "caption, th { text-align: left; white-space: nowrap; padding-right: .5rem }\n"
    "</style>\n";

static void print_html_case(FILE *file, const test_case *item) {
    const bool good = is_success(item->verdict);
    fprintf(file, "<details%s><summary><b class=%s>%s</b> ", good ? "" : " open",
            good ? "good" : "bad", verdict_name(item->verdict));
    print_escaped(file, item->name);
    fprintf(file, " <small>%.2f s", item->seconds);
    if (good && item->findings[0] != '\0') {
        fputs(", ", file);
        print_escaped_line(file, item->findings);
    }
    fputs("</small></summary>\n", file);
    print_element(file, "pre", good ? "" : item->findings);
    fputs(item->gallery, file);
    fputs(item->log[0] != '\0' ? "<h3>Results and diagnostics</h3>" : "", file);
    print_element(file, "pre", item->log);
    fputs("</details>\n", file);
}

void print_html(FILE *file, const test_suite *suite) {
    fputs(page_start, file);
    fputs("<title>vdsim test: ", file);
    print_totals(file, suite);
    fputs("</title>\n<h1>", file);
    print_totals(file, suite);
    fprintf(file, "</h1>\n<p>vdsim %s, in %.1f s", vdsim_version(), suite->seconds);
    if (suite->options.shard_count > 1) {
        fprintf(file, ", shard %" PRIu32 " of %" PRIu32, suite->options.shard,
                suite->options.shard_count);
    }
    fputs("</p>\n", file);
    for (size_t pass = 0; pass < 2; pass++) { /* failures first */
        for (size_t i = 0; i < suite->count; i++) {
            if (is_success(suite->cases[i].verdict) == (pass == 1)) {
                print_html_case(file, &suite->cases[i]);
            }
        }
    }
    fputs("</html>\n", file);
}
