#include "sim/kernel/worker_pool.hpp"

namespace vdsim {

WorkerPool::~WorkerPool() {
    stop();
}

void WorkerPool::stop() {
    stopping_ = true;
    wake_sleepers();
    for (std::thread &worker : workers_) {
        worker.join();
    }
    workers_.clear();
    stopping_ = false;
}

void WorkerPool::set_threads(size_t threads) {
    stop();
    shares_.assign(threads, 0);
    for (size_t index = 0; index < 64; index++) {
        shares_[index % threads] |= UINT64_C(1) << index;
    }
    for (size_t thread = 1; thread < threads; thread++) {
        workers_.emplace_back([this, thread] {
            while (!stopping_) {
                take_jobs(thread);
                await([this] { return unclaimed_ != 0 || stopping_; });
            }
        });
    }
}

void WorkerPool::wake_sleepers() {
    if (sleepers_ > 0) {
        const std::lock_guard<std::mutex> lock(mutex_);
        changed_.notify_all();
    }
}

// Rounds follow each other faster than a sleeping thread wakes, so poll for a while first.
template <typename Condition> void WorkerPool::await(Condition holds) {
    constexpr int polls = 400;
    for (int poll = 0; poll < polls; poll++) {
        if (holds()) {
            return;
        }
        std::this_thread::yield();
    }
    std::unique_lock<std::mutex> lock(mutex_);
    sleepers_++;
    changed_.wait(lock, holds);
    sleepers_--;
}

// A round cannot end while one of its jobs is claimed, so `job_` is then that round's.
void WorkerPool::take_jobs(size_t thread) {
    for (uint64_t left = unclaimed_; left != 0; left = unclaimed_) {
        const uint64_t own = left & shares_[thread];
        const int index = own != 0 ? __builtin_ctzll(own) : 63 - __builtin_clzll(left);
        const uint64_t bit = UINT64_C(1) << index;
        if ((unclaimed_.fetch_and(~bit) & bit) != 0) {
            job_(argument_, static_cast<size_t>(index));
            if (--unfinished_ == 0) {
                wake_sleepers();
            }
        }
    }
}

void WorkerPool::run(Job job, void *argument, size_t count) {
    if (workers_.empty() || count == 1) {
        for (size_t index = 0; index < count; index++) {
            job(argument, index);
        }
        return;
    }
    job_ = job;
    argument_ = argument;
    unfinished_ = count;
    unclaimed_ = (UINT64_C(1) << count) - 1;
    wake_sleepers();
    take_jobs(0);
    await([this] { return unfinished_ == 0; });
}

} // namespace vdsim
