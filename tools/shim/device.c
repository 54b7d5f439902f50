#include "tools/shim/device.h"

#include <fcntl.h>
#include <limits.h>
#include <stdarg.h>
#include <sys/mman.h>
#include <sys/stat.h>
#include <sys/uio.h>
#include <unistd.h>

#include "sim/exec/link.h"
#include "tools/shim/shim.h"

enum {
    SEALS = F_SEAL_SEAL | F_SEAL_SHRINK | F_SEAL_GROW | F_SEAL_WRITE,
    MARK_SIZE = 0x12C,
    /* The bits of the offset. The last keeps it past the end, where a stray read gets nothing. */
    ADDRESS = 0x3FF,
    TEN_BIT = 0x400,
    PEC = 0x800,
    READABLE = 0x1000,
    WRITABLE = 0x2000,
    PAST_END = 0x4000,
};

int shim_device_open(int flags) {
    const int device =
        memfd_create("i2c", MFD_ALLOW_SEALING | (flags & O_CLOEXEC ? MFD_CLOEXEC : 0));
    const int mode = flags & O_ACCMODE;
    if (device >= 0 && ftruncate(device, MARK_SIZE) == 0) {
        fcntl(device, F_ADD_SEALS, SEALS);
        lseek(device,
              PAST_END | (mode != O_WRONLY ? READABLE : 0) | (mode != O_RDONLY ? WRITABLE : 0),
              SEEK_SET);
    }
    return device;
}

bool shim_is_device(int descriptor) {
    const int saved_errno = errno;
    struct stat info;
    const int seals = fcntl(descriptor, F_GET_SEALS);
    const bool ours = seals > 0 && (seals & SEALS) == SEALS && fstat(descriptor, &info) == 0 &&
                      info.st_size == MARK_SIZE;
    errno = saved_errno;
    return ours;
}

static int32_t state_of(int device) {
    return (int32_t)lseek(device, 0, SEEK_CUR);
}

static int change_state(int device, int32_t mask, int32_t bits) {
    lseek(device, (state_of(device) & ~mask) | bits, SEEK_SET);
    return 0;
}

static int transfer(const struct i2c_msg *messages, size_t count) {
    if (messages == NULL || count == 0 || count > VD_LINK_MAX_MESSAGES) {
        return -EINVAL;
    }
    for (const struct i2c_msg *message = messages; message < messages + count; message++) {
        if (message->len > VD_LINK_MAX_LENGTH) {
            return -EINVAL;
        }
        if (message->buf == NULL && message->len > 0) {
            return -EFAULT;
        }
        if (message->flags & ~(I2C_M_RD | I2C_M_DMA_SAFE)) {
            return -EOPNOTSUPP;
        }
        if (message->addr > 0x7F) {
            return -EINVAL;
        }
    }
    const int error = shim_transfer(messages, count);
    return error != 0 ? error : (int)count;
}

static int control(int device, unsigned long request, void *argument) {
    const uintptr_t number = (uintptr_t)argument;
    const int32_t state = state_of(device);
    const struct i2c_rdwr_ioctl_data *batch = argument;
    if (argument == NULL && (request == I2C_FUNCS || request == I2C_RDWR || request == I2C_SMBUS)) {
        return -EFAULT;
    }
    switch (request) {
    case I2C_SLAVE:
    case I2C_SLAVE_FORCE:
        return number > (state & TEN_BIT ? ADDRESS : 0x7FU)
                   ? -EINVAL
                   : change_state(device, ADDRESS, (int32_t)number);
    case I2C_TENBIT:
        return change_state(device, TEN_BIT, number != 0 ? TEN_BIT : 0);
    case I2C_PEC:
        return change_state(device, PEC, number != 0 ? PEC : 0);
    case I2C_FUNCS:
        *(unsigned long *)argument = I2C_FUNC_I2C | I2C_FUNC_SMBUS_EMUL;
        return 0;
    case I2C_RDWR:
        return transfer(batch->msgs, batch->nmsgs);
    case I2C_SMBUS:
        return (state & TEN_BIT) || (state & ADDRESS) > 0x7F
                   ? -EOPNOTSUPP
                   : shim_smbus(state & ADDRESS, state & PEC, argument);
    case I2C_RETRIES:
    case I2C_TIMEOUT:
        return number > INT_MAX ? -EINVAL : 0;
    default:
        return -ENOTTY;
    }
}

int shim_ioctl(int descriptor, unsigned long request, ...) STANDS_IN_FOR("ioctl");
int shim_ioctl(int descriptor, unsigned long request, ...) {
    va_list arguments;
    va_start(arguments, request);
    void *argument = va_arg(arguments, void *);
    va_end(arguments);
    DEFINE_NEXT(shim_ioctl, "ioctl");
    const bool is_i2c_request = (uint32_t)request >> 8 == I2C_SLAVE >> 8;
    return is_i2c_request && shim_is_device(descriptor)
               ? shim_result(control(descriptor, (uint32_t)request, argument))
               : next(descriptor, request, argument);
}

static ssize_t move_bytes(int device, const void *bytes, size_t size, bool reading) {
    const int32_t state = state_of(device);
    const struct i2c_msg message = {
        .addr = state & ADDRESS,
        .flags = (uint16_t)((reading ? I2C_M_RD : 0) | (state & TEN_BIT ? I2C_M_TEN : 0)),
        .len = (uint16_t)(size < VD_LINK_MAX_LENGTH ? size : VD_LINK_MAX_LENGTH),
        .buf = (uint8_t *)bytes,
    };
    const int result = state & (reading ? READABLE : WRITABLE) ? transfer(&message, 1) : -EBADF;
    return shim_result(result < 0 ? result : message.len);
}

ssize_t shim_read(int descriptor, void *bytes, size_t size) STANDS_IN_FOR("read");
ssize_t shim_read(int descriptor, void *bytes, size_t size) {
    DEFINE_NEXT(shim_read, "read");
    return shim_is_device(descriptor) ? move_bytes(descriptor, bytes, size, true)
                                      : next(descriptor, bytes, size);
}

/* What _FORTIFY_SOURCE makes of read. */
ssize_t shim_checked_read(int descriptor, void *bytes, size_t size, size_t room)
    STANDS_IN_FOR("__read_chk");
ssize_t shim_checked_read(int descriptor, void *bytes, size_t size, size_t room) {
    DEFINE_NEXT(shim_checked_read, "__read_chk");
    return size <= room ? shim_read(descriptor, bytes, size) : next(descriptor, bytes, size, room);
}

ssize_t shim_write(int descriptor, const void *bytes, size_t size) STANDS_IN_FOR("write");
ssize_t shim_write(int descriptor, const void *bytes, size_t size) {
    DEFINE_NEXT(shim_write, "write");
    return shim_is_device(descriptor) ? move_bytes(descriptor, bytes, size, false)
                                      : next(descriptor, bytes, size);
}

/* Each piece is a transfer of its own. */
static ssize_t move_pieces(int device, const struct iovec *pieces, int count, bool reading) {
    ssize_t total = 0;
    for (int i = 0; i < count; i++) {
        const ssize_t moved = pieces[i].iov_len > 0 ? move_bytes(device, pieces[i].iov_base,
                                                                 pieces[i].iov_len, reading)
                                                    : 0;
        if (moved != (ssize_t)pieces[i].iov_len) {
            return moved < 0 && total > 0 ? total : total + moved;
        }
        total += moved;
    }
    return total;
}

#define STAND_IN_FOR_PIECES(name, reading)                                                         \
    ssize_t shim_##name(int descriptor, const struct iovec *pieces, int count)                     \
        STANDS_IN_FOR(#name);                                                                      \
    ssize_t shim_##name(int descriptor, const struct iovec *pieces, int count) {                   \
        DEFINE_NEXT(shim_##name, #name);                                                           \
        return shim_is_device(descriptor) ? move_pieces(descriptor, pieces, count, reading)        \
                                          : next(descriptor, pieces, count);                       \
    }

STAND_IN_FOR_PIECES(readv, true)
STAND_IN_FOR_PIECES(writev, false)
