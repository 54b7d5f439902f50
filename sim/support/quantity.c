#include "sim/support/quantity.h"

#include <ctype.h>
#include <inttypes.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>

#include "models/core/fixed.h"
#include "sim/support/error.h"

/* Finds the base, and narrows [*first, *end) to the digits. */
static uint32_t strip_base(const char **first, const char **end) {
    const char *text = *first;
    const char *tick = text + strspn(text, "0123456789");
    const bool verilog = *tick == '\'';
    if (!verilog && *end > text && tolower((unsigned char)(*end)[-1]) == 'h') {
        --*end;
        return 16;
    }
    if (!verilog && text[0] != '0') {
        return 10;
    }
    const char *letter = verilog ? tick + 1 : text + 1;
    const int kind = tolower((unsigned char)*letter);
    if (kind == (verilog ? 'h' : 'x') || kind == 'b' || (verilog && kind == 'd')) {
        *first = letter + 1;
        return kind == 'b' ? 2 : kind == 'd' ? 10 : 16;
    }
    return 10;
}

static vdsim_status refuse_number(const char *text) {
    const size_t digits = strspn(text, "0123456789abcdefABCDEF");
    char hint[48] = "";
    if (digits > 0 && digits <= 2 && text[digits] == '\0') {
        snprintf(hint, sizeof hint, "; if it is hex, write 0x%.2s", text);
    }
    return VD_FAIL(VDSIM_INVALID, "'%.80s' is not a whole number such as 46 or 0x2E%s", text, hint);
}

vdsim_status vd_parse_number(const char *text, uint64_t low, uint64_t high, uint64_t *value) {
    const bool negative = text[0] == '-';
    const char *first = text + negative;
    const char *end = text + strlen(text);
    const uint32_t base = strip_base(&first, &end);
    vd_uint128 number = 0;
    bool valid = first < end && *first != '_';
    for (const char *c = first; valid && c < end; c++) {
        const int letter = tolower((unsigned char)*c);
        if (letter != '_') {
            const uint32_t digit = (uint32_t)(isdigit(letter) ? letter - '0' : letter - 'a' + 10);
            valid = isxdigit(letter) && digit < base;
            number = number > UINT64_MAX ? number : number * base + digit;
        }
    }
    if (!valid) {
        return refuse_number(text);
    }
    char *after_width = NULL;
    const uint64_t width = strtoull(text, &after_width, 10);
    if (*after_width == '\'' && after_width > text && width < 64 && number >> width != 0) {
        return VD_FAIL(VDSIM_INVALID, "'%.80s' does not fit its %" PRIu64 " bits", text, width);
    }
    if ((negative && number != 0) || number < low || number > high) {
        return VD_FAIL(VDSIM_INVALID, "'%.80s' is out of range (%" PRIu64 " to %" PRIu64 ")", text,
                       low, high);
    }
    *value = (uint64_t)number;
    return VDSIM_OK;
}

vdsim_status vd_parse_flag(const char *text, bool *value) {
    static const char *const words[] = {"false", "true", "no", "yes", "off", "on"};
    for (size_t i = 0; i < VD_COUNT_OF(words); i++) {
        if (strcasecmp(text, words[i]) == 0) {
            *value = i % 2 == 1;
            return VDSIM_OK;
        }
    }
    return VD_FAIL(VDSIM_INVALID, "'%.80s' is neither true nor false", text);
}

typedef struct {
    int64_t digits;
    int64_t exponent; /* of ten */
} decimal;

/* Returns what follows the number, or NULL if there is none. */
static const char *scan_decimal(const char *text, decimal *number) {
    const char *c = text + (*text == '-' || *text == '+');
    bool seen_digit = false;
    bool seen_point = false;
    *number = (decimal){0, 0};
    for (; isdigit((unsigned char)*c) || (*c == '.' && !seen_point) || *c == '_'; c++) {
        if (*c == '.') {
            seen_point = true;
        } else if (*c != '_') {
            const bool fits = number->digits < INT64_MAX / 10 - 1;
            number->digits = fits ? number->digits * 10 + (*c - '0') : number->digits;
            number->exponent += !fits - seen_point;
            seen_digit = true;
        }
    }
    if ((*c == 'e' || *c == 'E') && isdigit((unsigned char)c[1 + (c[1] == '-' || c[1] == '+')])) {
        char *end = NULL;
        number->exponent += vd_clamp(strtol(c + 1, &end, 10), -1000, 1000);
        c = end;
    }
    number->digits *= *text == '-' ? -1 : 1;
    return seen_digit ? c : NULL;
}

static vdsim_status refuse_unit(const char *text, const char *cause, const vd_unit *units) {
    char list[160] = "";
    for (const vd_unit *unit = units; unit->name != NULL; unit++) {
        const size_t used = strlen(list);
        if (unit->name[0] != '\0') {
            snprintf(list + used, sizeof list - used, "%s%s", used ? ", " : "; use ", unit->name);
        }
    }
    return VD_FAIL(VDSIM_INVALID, "'%.80s' %s%s", text, cause, list);
}

/* Other ways to write a unit, which messages do not list. A word may be plural. */
static const char *usual_spelling(const char *unit) {
    static const char *const spellings[][2] = {
        {"nsec", "ns"},      {"nanosecond", "ns"}, {"usec", "us"},    {"microsecond", "us"},
        {"\u00b5sec", "us"}, {"\u03bcs", "us"},    {"msec", "ms"},    {"millisecond", "ms"},
        {"sec", "s"},        {"second", "s"},      {"minute", "min"}, {"min", "min"},
        {"S/s", "Hz"},       {"SPS", "Hz"},        {"kS/s", "kHz"},   {"kSPS", "kHz"},
        {"MSa/s", "MHz"},    {"GS/s", "GHz"},      {"GSPS", "GHz"},   {"GSa/s", "GHz"},
        {"metre", "m"},      {"meter", "m"},       {"psec", "ps"},    {"picosecond", "ps"},
        {"k", "kHz"},        {"M", "MHz"},         {"Sa/s", "Hz"},    {"kSa/s", "kHz"},
        {"kbit/s", "kHz"},   {"kb/s", "kHz"},      {"kbps", "kHz"},   {"Mbit/s", "MHz"},
    };
    for (size_t i = 0; i < sizeof spellings / sizeof spellings[0]; i++) {
        const size_t length = strlen(spellings[i][0]);
        if (strncasecmp(unit, spellings[i][0], length) == 0 &&
            (unit[length] == '\0' || (length > 2 && strcasecmp(unit + length, "s") == 0))) {
            return spellings[i][1];
        }
    }
    return unit;
}

/* Typeset text has a no-break, thin or narrow space before a unit. */
static const char *skip_spacing(const char *text) {
    static const char *const spaces[] = {"\u00a0", "\u2009", "\u202f"};
    text += strspn(text, " \t");
    for (size_t i = 0; i < VD_COUNT_OF(spaces); i++) {
        text += strncmp(text, spaces[i], strlen(spaces[i])) == 0 ? strlen(spaces[i]) : 0;
    }
    return text;
}

/* The end of the list if it is not there. */
static const vd_unit *find_unit(const vd_unit *unit, const char *name) {
    while (unit->name != NULL && strcasecmp(name, unit->name) != 0) {
        unit++;
    }
    return unit;
}

vdsim_status vd_parse_quantity(const char *text, const vd_unit *units, int64_t *value) {
    decimal number;
    const char *rest = scan_decimal(text, &number);
    if (rest == NULL) {
        return VD_FAIL(VDSIM_INVALID, "'%.80s' does not start with a number", text);
    }
    if (*rest == ',' && isdigit((unsigned char)rest[1])) {
        return VD_FAIL(VDSIM_INVALID,
                       "'%.80s' has a comma; write a decimal point, and no separator of thousands",
                       text);
    }
    rest = skip_spacing(rest);
    const vd_unit *unit = find_unit(units, rest);
    unit = unit->name != NULL ? unit : find_unit(units, usual_spelling(rest));
    if (unit->name == NULL) {
        return refuse_unit(text, *rest == '\0' ? "has no unit" : "has an unknown unit", units);
    }
    vd_int128 size = (vd_int128)vd_abs(number.digits) * unit->worth;
    for (int64_t power = number.exponent; power > 0 && size <= INT64_MAX; power--) {
        size *= 10;
    }
    for (int64_t power = number.exponent; power < 0; power++) {
        size = (size + (power == -1 ? 5 : 0)) / 10;
    }
    if (size > INT64_MAX) {
        return VD_FAIL(VDSIM_INVALID, "'%.80s' is out of range", text);
    }
    *value = (int64_t)(number.digits < 0 ? -size : size);
    return VDSIM_OK;
}

vdsim_status vd_parse_time(const char *text, int64_t *time_ps) {
    static const vd_unit units[] = {
        {"ps", 1},
        {"ns", VD_PS_PER_NS},
        {"us", VD_PS_PER_US},
        {"\u00b5s", VD_PS_PER_US},
        {"ms", VD_PS_PER_MS},
        {"s", VD_PS_PER_S},
        {"min", 60 * VD_PS_PER_S},
        {NULL, 0},
    };
    VD_TRY(vd_parse_quantity(text, units, time_ps));
    if (*time_ps < 0 || *time_ps > VD_MAX_TIME_PS) {
        return VD_FAIL(VDSIM_INVALID, "'%.80s' is out of range (0 to 1000000 s)", text);
    }
    return VDSIM_OK;
}

vdsim_status vd_parse_rate(const char *text, vd_clock *rate) {
    static const vd_unit millihertz[] = {
        {"", 1000},
        {"Hz", 1000},
        {"kHz", 1000000},
        {"MHz", 1000000000},
        {"GHz", 1000000000000},
        {"MS/s", 1000000000},
        {"MSPS", 1000000000},
        {NULL, 0},
    };
    int64_t value = 0;
    VD_TRY(vd_parse_quantity(text, millihertz, &value));
    if (value <= 0 || value > INT64_C(1000000000000000)) {
        return VD_FAIL(VDSIM_INVALID, "'%.80s' is out of range for a frequency", text);
    }
    *rate = (vd_clock){(uint64_t)value, 1000};
    while (rate->seconds > 1 && rate->cycles % 10 == 0) {
        rate->cycles /= 10;
        rate->seconds /= 10;
    }
    return VDSIM_OK;
}
