// Threads for a chip's independent jobs. Job n goes to thread n mod the thread count, so a
// channel's state stays in one core's cache. A thread that has run out takes what the others have
// not begun, so nobody waits for one that is asleep or has no core.
#pragma once

#include <atomic>
#include <condition_variable>
#include <cstddef>
#include <mutex>
#include <thread>
#include <vector>

namespace vdsim {

class WorkerPool {
public:
    using Job = void (*)(void *argument, size_t index);

    WorkerPool() = default;
    ~WorkerPool();
    WorkerPool(const WorkerPool &) = delete;
    WorkerPool &operator=(const WorkerPool &) = delete;

    // The calling thread is one of them.
    void set_threads(size_t threads);
    // At most 63 jobs.
    void run(Job job, void *argument, size_t count);

private:
    void stop();
    void take_jobs(size_t thread);
    void wake_sleepers();
    template <typename Condition> void await(Condition holds);

    std::vector<std::thread> workers_;
    std::vector<uint64_t> shares_; // each thread's own jobs, a bit for each
    std::mutex mutex_;
    std::condition_variable changed_;
    std::atomic<uint64_t> unclaimed_{0};
    std::atomic<size_t> unfinished_{0};
    std::atomic<int> sleepers_{0};
    std::atomic<bool> stopping_{false};
    Job job_ = nullptr;
    void *argument_ = nullptr;
};

} // namespace vdsim
