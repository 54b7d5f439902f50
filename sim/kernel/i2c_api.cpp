// vdsim_i2c.h
#include "sim/kernel/board.hpp"
#include "sim/kernel/parallel_bus.hpp"

using namespace vdsim;

namespace {

void check_page(const vdsim_chip &chip, uint8_t page) {
    if (page != 0 && vdsim_part_paging(chip.part, nullptr) == VDSIM_UNPAGED) {
        throw Failure(VD_FAIL(VDSIM_INVALID, "the %s has no pages", chip.part->name));
    }
}

// The transfers that reach one register. No handler comes between them.
class RegisterAccess {
public:
    RegisterAccess(vdsim_chip &chip, uint8_t page, uint8_t address)
        : chip_(after_handlers(chip, page)), quiet_(chip.board.handlers_held, true) {
        const vd_regmap &map = *chip.model.regmap;
        if (map.page_byte) {
            pointer_.push_back(page);
        } else if (map.banked && address != map.bank_address) {
            send({map.bank_address, page});
        }
        pointer_.push_back(address);
    }

    uint8_t read() {
        uint8_t value = 0;
        const vdsim_i2c_message messages[] = {
            {chip_.address, false, pointer_.size(), pointer_.data()},
            {chip_.address, true, 1, &value}};
        host_transfer(chip_.board, messages, 2);
        return value;
    }

    void write(uint8_t value) {
        std::vector<uint8_t> bytes = pointer_;
        bytes.push_back(value);
        send(bytes);
    }

private:
    static vdsim_chip &after_handlers(vdsim_chip &chip, uint8_t page) {
        check_page(chip, page);
        chip.board.power_on();
        chip.board.run_due_handlers();
        return chip;
    }

    void send(std::vector<uint8_t> bytes) {
        const vdsim_i2c_message message = {chip_.address, false, bytes.size(), bytes.data()};
        host_transfer(chip_.board, &message, 1);
    }

    vdsim_chip &chip_;
    Setting quiet_;
    std::vector<uint8_t> pointer_;
};

uint8_t peek(vdsim_chip &chip, uint8_t page, uint8_t address) {
    check_page(chip, page);
    chip.board.power_on();
    const vd_regmap &map = *chip.model.regmap;
    return chip.peek().bytes[map.banked && address == map.bank_address ? 0 : page][address];
}

uint8_t value_of(const vd_field &field, uint8_t byte) {
    return static_cast<uint8_t>((byte & vd_field_mask(&field)) >> field.lsb);
}

// Writing back a neighbour's 1 would clear it, or trigger it again.
uint8_t acting_bits(const vd_regmap &map, const vd_field &field) {
    uint8_t bits = 0;
    for (size_t i = 0; i < map.field_count; i++) {
        const vd_field &other = map.fields[i];
        if (other.page == field.page && other.address == field.address &&
            (other.access == VD_WRITE_1_TO_CLEAR || other.access == VD_SELF_CLEARING)) {
            bits |= vd_field_mask(&other);
        }
    }
    return bits;
}

} // namespace

// Transfers and bit-banging

vdsim_status vdsim_i2c_transfer(vdsim_board *board, const vdsim_i2c_message *messages,
                                size_t count) {
    return board->call([&] { board->bus.transfer(messages, count); });
}

bool vdsim_i2c_address_was_refused(const vdsim_board *board) {
    return board->bus.address_was_refused;
}

vdsim_status vdsim_i2c_transfer_msgs(vdsim_board *board, const vdsim_i2c_msg *msgs, size_t count) {
    return board->call([&] {
        std::vector<vdsim_i2c_message> messages;
        for (const vdsim_i2c_msg *msg = msgs; msg < msgs + count; msg++) {
            if ((msg->flags & ~VDSIM_I2C_M_RD) != 0 || msg->addr > 0x7F) {
                throw Failure(VD_FAIL(VDSIM_INVALID,
                                      "a message has a 7-bit address and no flag but I2C_M_RD, not "
                                      "address 0x%02X with flags 0x%04X",
                                      msg->addr, msg->flags));
            }
            messages.push_back(
                {static_cast<uint8_t>(msg->addr), msg->flags != 0, msg->len, msg->buf});
        }
        board->bus.transfer(messages.data(), count);
    });
}

vdsim_status vdsim_i2c_write_byte(vdsim_board *board, uint8_t address, uint8_t reg, uint8_t value) {
    uint8_t bytes[] = {reg, value};
    const vdsim_i2c_message message = {address, false, sizeof bytes, bytes};
    return vdsim_i2c_transfer(board, &message, 1);
}

vdsim_status vdsim_i2c_read_byte(vdsim_board *board, uint8_t address, uint8_t reg, uint8_t *value) {
    const vdsim_i2c_message messages[] = {{address, false, 1, &reg}, {address, true, 1, value}};
    return vdsim_i2c_transfer(board, messages, 2);
}

vdsim_status vdsim_i2c_set_scl(vdsim_board *board, bool high) {
    return board->call([&] {
        board->power_on();
        board->bus.set_scl(high);
    });
}

vdsim_status vdsim_i2c_set_sda(vdsim_board *board, bool high) {
    return board->call([&] {
        board->power_on();
        board->bus.set_sda(high);
    });
}

bool vdsim_i2c_get_scl(const vdsim_board *board) {
    return board->bus.scl_is_high();
}

bool vdsim_i2c_get_sda(const vdsim_board *board) {
    return board->bus.sda_is_high();
}

// Registers

vdsim_status vdsim_register_read(vdsim_chip *chip, uint8_t page, uint8_t address, uint8_t *value) {
    return chip->board.call([&] { *value = RegisterAccess(*chip, page, address).read(); });
}

vdsim_status vdsim_register_write(vdsim_chip *chip, uint8_t page, uint8_t address, uint8_t value) {
    return chip->board.call([&] { RegisterAccess(*chip, page, address).write(value); });
}

vdsim_status vdsim_register_peek(vdsim_chip *chip, uint8_t page, uint8_t address, uint8_t *value) {
    return chip->board.call([&] { *value = peek(*chip, page, address); });
}

vdsim_status vdsim_field_read(vdsim_chip *chip, const vdsim_field *field, uint8_t *value) {
    return chip->board.call([&] {
        const vd_field &row = row_of(chip->part, field);
        *value = value_of(row, RegisterAccess(*chip, row.page, row.address).read());
    });
}

vdsim_status vdsim_field_write(vdsim_chip *chip, const vdsim_field *field, uint8_t value) {
    return chip->board.call([&] {
        require(vdsim_field_check(field, value));
        const vd_field &row = row_of(chip->part, field);
        RegisterAccess access(*chip, row.page, row.address);
        const int kept =
            access.read() & ~(vd_field_mask(&row) | acting_bits(*chip->model.regmap, row));
        access.write(static_cast<uint8_t>(kept | value << row.lsb));
    });
}

vdsim_status vdsim_field_peek(vdsim_chip *chip, const vdsim_field *field, uint8_t *value) {
    return chip->board.call([&] {
        const vd_field &row = row_of(chip->part, field);
        *value = value_of(row, peek(*chip, row.page, row.address));
    });
}
