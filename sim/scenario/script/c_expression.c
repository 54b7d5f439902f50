#include "sim/scenario/script/c_expression.h"

#include <ctype.h>
#include <stdio.h>
#include <string.h>

#include "models/core/fixed.h"
#include "sim/scenario/script/c_syntax.h"
#include "sim/scenario/script/reader.h"

enum { MAX_DEPTH = 64, WIDEST_SHIFT = 31, TIGHTEST = 11 };

typedef struct {
    const vd_index *constants;
    const char *whole;
    const char *next;
    size_t depth;
} parser;

typedef enum {
    OR_ELSE,
    AND_ALSO,
    EQUAL,
    UNEQUAL,
    SHIFT_LEFT,
    SHIFT_RIGHT,
    AT_MOST,
    AT_LEAST,
    LESS,
    MORE,
    BIT_OR,
    BIT_XOR,
    BIT_AND,
    PLUS,
    MINUS,
    TIMES,
    OVER,
    MODULO,
    OPERATOR_COUNT
} operator_kind;

/* The longer spellings come first. */
static const struct {
    const char *text;
    int32_t binding;
} operators[OPERATOR_COUNT] = {
    {"||", 1}, {"&&", 2}, {"==", 6}, {"!=", 6}, {"<<", 8}, {">>", 8},
    {"<=", 7}, {">=", 7}, {"<", 7},  {">", 7},  {"|", 3},  {"^", 4},
    {"&", 5},  {"+", 9},  {"-", 9},  {"*", 10}, {"/", 10}, {"%", 10},
};

static vdsim_status refuse(const parser *self, const char *cause) {
    return VD_FAIL(VDSIM_INVALID, "cannot work out '%.80s': %s", self->whole, cause);
}

static bool take(parser *self, const char *text) {
    const bool found = strncmp(self->next, text, strlen(text)) == 0;
    self->next = found ? vd_c_skip_blanks(self->next + strlen(text)) : self->next;
    return found;
}

static vd_int128 combine(operator_kind kind, vd_int128 a, vd_int128 b) {
    /* clang-format off */
    switch (kind) {
    case OR_ELSE: return a || b;
    case AND_ALSO: return a && b;
    case EQUAL: return a == b;
    case UNEQUAL: return a != b;
    case SHIFT_LEFT: return a * (INT64_C(1) << (int)b);
    case SHIFT_RIGHT: return a >> (int)b;
    case AT_MOST: return a <= b;
    case AT_LEAST: return a >= b;
    case LESS: return a < b;
    case MORE: return a > b;
    case BIT_OR: return a | b;
    case BIT_XOR: return a ^ b;
    case BIT_AND: return a & b;
    case PLUS: return a + b;
    case MINUS: return a - b;
    case TIMES: return a * b;
    case OVER: return a / b;
    default: return a % b;
    }
    /* clang-format on */
}

static vdsim_status apply(const parser *self, operator_kind kind, int64_t *left, int64_t right) {
    const bool shifts = kind == SHIFT_LEFT || kind == SHIFT_RIGHT;
    const bool divides = kind == OVER || kind == MODULO;
    if ((shifts && (right < 0 || right > WIDEST_SHIFT)) || (divides && right == 0)) {
        return refuse(self, shifts ? "a shift is by 0 to 31 bits" : "it divides by zero");
    }
    const vd_int128 result = combine(kind, *left, right);
    const bool needs_sign = divides || (kind >= SHIFT_RIGHT && kind <= MORE);
    if (result > UINT32_MAX || result < INT32_MIN || (needs_sign && (*left < 0 || right < 0))) {
        return refuse(self, "its value depends on the types");
    }
    *left = (int64_t)result;
    return VDSIM_OK;
}

static vdsim_status read_word(parser *self, int64_t *value) {
    const int64_t *known = vd_c_lookup(self->constants, self->next);
    const bool is_name = vd_c_name_length(self->next) > 0;
    if (!is_name && !isdigit((unsigned char)*self->next)) {
        return refuse(self, "a number is missing");
    }
    char word[80];
    snprintf(word, sizeof word, "%.*s", (int)vd_c_token_length(self->next), self->next);
    self->next = vd_c_next_token(self->next);
    uint64_t number = 0;
    const vdsim_status status =
        known != NULL ? VDSIM_OK : vd_reader_c_number(word, UINT32_MAX, &number);
    *value = known != NULL ? *known : (int64_t)number;
    return status != VDSIM_OK && is_name
               ? VD_FAIL(status,
                         "'%s' is not a whole number, nor a constant that this file "
                         "defines for certain",
                         word)
               : status;
}

static bool take_cast_to_byte(parser *self) {
    static const char *const types[] = {"uint8_t", "u8", "__u8", "U8", "UINT8", "uint8", "BYTE"};
    const char *type = vd_c_next_token(self->next);
    const bool is_unsigned = vd_c_token_is(type, "unsigned");
    type = is_unsigned ? vd_c_next_token(type) : type;
    bool is_byte = is_unsigned && vd_c_token_is(type, "char");
    for (size_t i = 0; i < VD_COUNT_OF(types); i++) {
        is_byte |= vd_c_token_is(type, types[i]);
    }
    const char *close = vd_c_next_token(type);
    is_byte &= *close == ')';
    self->next = is_byte ? vd_c_next_token(close) : self->next;
    return is_byte;
}

static vdsim_status read_operations(parser *self, int32_t binding, int64_t *value);

static vdsim_status read_operand(parser *self, int64_t *value) {
    const char first = *self->next;
    if (first == '(' && take_cast_to_byte(self)) {
        VD_TRY(read_operations(self, TIGHTEST, value));
        *value &= UINT8_MAX;
        return VDSIM_OK;
    }
    if (take(self, "(")) {
        VD_TRY(read_operations(self, 0, value));
        return take(self, ")") ? VDSIM_OK : refuse(self, "a ')' is missing");
    }
    if (take(self, "-") || take(self, "+") || take(self, "~") || take(self, "!")) {
        VD_TRY(read_operations(self, TIGHTEST, value));
        *value = first == '-' ? -*value : first == '~' ? ~*value : first == '!' ? !*value : *value;
        return VDSIM_OK;
    }
    return read_word(self, value);
}

static vdsim_status read_choice(parser *self, int64_t *value) {
    int64_t choices[2] = {0, 0};
    VD_TRY(read_operations(self, 0, &choices[0]));
    VD_TRY(take(self, ":") ? read_operations(self, 0, &choices[1])
                           : refuse(self, "a ':' is missing"));
    *value = choices[*value == 0];
    return VDSIM_OK;
}

/* Those that bind at least as tightly as `binding`. */
static vdsim_status read_operations(parser *self, int32_t binding, int64_t *value) {
    if (++self->depth > MAX_DEPTH) {
        return refuse(self, "it is nested too deeply");
    }
    VD_TRY(read_operand(self, value));
    for (;;) {
        size_t kind = 0;
        while (kind < OPERATOR_COUNT &&
               strncmp(self->next, operators[kind].text, strlen(operators[kind].text)) != 0) {
            kind++;
        }
        if (kind == OPERATOR_COUNT || operators[kind].binding < binding) {
            break;
        }
        int64_t right = 0;
        take(self, operators[kind].text);
        VD_TRY(read_operations(self, operators[kind].binding + 1, &right));
        VD_TRY(apply(self, (operator_kind)kind, value, right));
    }
    VD_TRY(binding == 0 && take(self, "?") ? read_choice(self, value) : VDSIM_OK);
    self->depth--;
    return VDSIM_OK;
}

vdsim_status vd_c_evaluate(const vd_index *constants, const char *text, int64_t *value) {
    parser self = {constants, text, vd_c_skip_blanks(text), 0};
    VD_TRY(read_operations(&self, 0, value));
    return *self.next == '\0' ? VDSIM_OK : refuse(&self, "a comma or an operator is missing");
}
