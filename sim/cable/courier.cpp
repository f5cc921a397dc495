#include "sim/cable/courier.h"

#include <utility>

namespace panelbench {
namespace {

// A scenario may pause for seconds, and memory must not grow with that.
constexpr std::size_t kMostWaiting = 64;

}  // namespace

Courier::Courier(bool second_core) {
  if (second_core) thread_ = std::thread([this] { serve(); });
}

Courier::~Courier() {
  if (!thread_.joinable()) return;
  {
    const std::lock_guard lock(mutex_);
    dismissed_ = true;
  }
  sent_.notify_one();
  thread_.join();
}

void Courier::send(std::function<void()> delivery) {
  if (!open_) return delivery();
  std::unique_lock lock(mutex_);
  waiting_.push_back(std::move(delivery));
  const bool too_many = waiting_.size() > kMostWaiting;
  lock.unlock();
  sent_.notify_one();
  if (!too_many) return;
  close();
  open();
}

// If the second core is busy with something else, this one does not wait for it.
void Courier::close() {
  if (!std::exchange(open_, false)) return;
  std::unique_lock lock(mutex_);
  for (;;) {
    delivered_.wait(lock, [&] { return !delivering_; });
    if (waiting_.empty()) break;
    deliver_next(lock);
  }
  if (failure_) std::rethrow_exception(std::exchange(failure_, nullptr));
}

void Courier::serve() {
  std::unique_lock lock(mutex_);
  for (;;) {
    sent_.wait(lock, [&] { return dismissed_ || (!delivering_ && !waiting_.empty()); });
    if (dismissed_) return;
    deliver_next(lock);
    delivered_.notify_one();
  }
}

void Courier::deliver_next(std::unique_lock<std::mutex>& lock) {
  const std::function<void()> delivery = std::move(waiting_.front());
  waiting_.pop_front();
  delivering_ = true;
  lock.unlock();
  try {
    if (!failure_) delivery();
  } catch (...) {
    failure_ = std::current_exception();
  }
  lock.lock();
  delivering_ = false;
}

}  // namespace panelbench
