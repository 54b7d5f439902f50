#include "sim/kernel/parallel_bus.hpp"

#include <algorithm>

#include "sim/kernel/board.hpp"

using namespace vdsim;

void vdsim_chip::parallel_latch(uint8_t index) {
    model.parallel->latch(state_.get(), index);
}

void vdsim_chip::parallel_write(uint8_t byte) {
    was_written_ = true;
    model.parallel->write(state_.get(), &host_, byte);
}

uint8_t vdsim_chip::parallel_read() {
    return model.parallel->read(state_.get(), &host_);
}

namespace {

// Cycles that no handler comes between.
class Cycles {
public:
    explicit Cycles(vdsim_chip &chip) : chip_(chip) {
        if (!chip.is_parallel) {
            throw Failure(VD_FAIL(VDSIM_INVALID, "'%s' is strapped for I2C, not the parallel bus",
                                  chip.label.c_str()));
        }
        chip.board.power_on();
    }

    void latch(uint8_t index) {
        if (pass(chip_.model.parallel->latch_ps)) {
            chip_.parallel_latch(index);
        }
    }

    void write(const uint8_t *bytes, size_t count) {
        require_bytes(bytes, count);
        for (size_t i = 0; i < count; i++) {
            if (pass(chip_.model.parallel->write_ps)) {
                chip_.board.last_set_up_ps = chip_.board.now_ps();
                chip_.parallel_write(bytes[i]);
                chip_.board.settle();
            }
        }
    }

    void read(uint8_t *bytes, size_t count) {
        require_bytes(bytes, count);
        for (size_t i = 0; i < count; i++) {
            bytes[i] = pass(chip_.model.parallel->read_ps) ? chip_.parallel_read() : UINT8_MAX;
            chip_.board.settle();
        }
    }

    // A driver remembers what it last wrote to the page register; this looks.
    void select(uint8_t page) {
        const vd_parallel_class &port = *chip_.model.parallel;
        const auto wanted = static_cast<uint8_t>(page | port.auto_increment);
        if (chip_.peek().bytes[0][port.page_register] != wanted) {
            latch(port.page_register);
            write(&wanted, 1);
        }
    }

    void carry(const vdsim_i2c_message &message) {
        require_bytes(message.bytes, message.length);
        if (message.read) {
            read(message.bytes, message.length);
            return;
        }
        if (message.length > 0) {
            select(message.bytes[0]);
        }
        if (message.length > 1) {
            latch(message.bytes[1]);
            write(message.bytes + 2, message.length - 2);
        }
    }

private:
    static void require_bytes(const uint8_t *bytes, size_t count) {
        if (count > 0 && bytes == nullptr) {
            throw Failure(VD_FAIL(VDSIM_INVALID, "a parallel access has a length but no bytes"));
        }
    }

    // Lets one cycle go by, and says whether the chip was there for it.
    bool pass(int64_t shortest_ps) {
        vdsim_board &board = chip_.board;
        board.timeline.run_until(board.end_of(std::max(shortest_ps, chip_.parallel_cycle_ps)));
        const bool is_ready = chip_.is_running() && board.now_ps() >= chip_.ready_ps();
        if (!is_ready) {
            chip_.warn(
                VD_DIAG_NO_ACK,
                chip_.is_running()
                    ? "a parallel bus cycle was lost; the chip is still starting, so wait longer"
                    : "a parallel bus cycle was lost; the chip is in reset");
        }
        return is_ready;
    }

    vdsim_chip &chip_;
};

vdsim_chip *parallel_chip_at(const vdsim_board &board, uint8_t address) {
    for (const auto &chip : board.chips) {
        if (chip->is_parallel && chip->address == address) {
            return chip.get();
        }
    }
    return nullptr;
}

} // namespace

void vdsim::host_transfer(vdsim_board &board, const vdsim_i2c_message *messages, size_t count) {
    vdsim_chip *chip = count > 0 ? parallel_chip_at(board, messages[0].address) : nullptr;
    if (chip == nullptr) {
        board.bus.transfer(messages, count);
        return;
    }
    const auto is_foreign = [chip](const vdsim_i2c_message &message) {
        return message.address != chip->address;
    };
    if (std::any_of(messages, messages + count, is_foreign)) {
        throw Failure(VD_FAIL(VDSIM_INVALID,
                              "a transfer to the parallel chip '%s' reaches no other",
                              chip->label.c_str()));
    }
    Cycles cycles(*chip);
    board.run_due_handlers();
    for (size_t i = 0; i < count; i++) {
        cycles.carry(messages[i]);
    }
}

vdsim_status vdsim_chip_use_parallel(vdsim_chip *chip, int64_t cycle_ps) {
    return chip->board.call([&] {
        chip->board.require_unpowered();
        if (chip->model.parallel == nullptr) {
            throw Failure(
                VD_FAIL(VDSIM_INVALID, "the %s has no parallel interface", chip->part->name));
        }
        if (cycle_ps < 0 || cycle_ps > VD_PS_PER_MS) {
            throw Failure(VD_FAIL(VDSIM_INVALID, "a parallel bus cycle takes from 0 to 1 ms"));
        }
        chip->is_parallel = true;
        chip->parallel_cycle_ps = cycle_ps;
    });
}

bool vdsim_chip_is_parallel(const vdsim_chip *chip) {
    return chip->is_parallel;
}

// Handlers run only before a latch, so that they cannot move the index of an access under way.
vdsim_status vdsim_parallel_latch(vdsim_chip *chip, uint8_t index) {
    return chip->board.call([&] {
        Cycles cycles(*chip);
        chip->board.run_due_handlers();
        cycles.latch(index);
    });
}

vdsim_status vdsim_parallel_write(vdsim_chip *chip, const uint8_t *bytes, size_t count) {
    return chip->board.call([&] { Cycles(*chip).write(bytes, count); });
}

vdsim_status vdsim_parallel_read(vdsim_chip *chip, uint8_t *bytes, size_t count) {
    return chip->board.call([&] { Cycles(*chip).read(bytes, count); });
}

vdsim_status vdsim_host_transfer(vdsim_board *board, const vdsim_i2c_message *messages,
                                 size_t count) {
    return board->call([&] { host_transfer(*board, messages, count); });
}
