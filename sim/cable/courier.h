#pragma once

#include <condition_variable>
#include <deque>
#include <exception>
#include <functional>
#include <mutex>
#include <thread>

namespace panelbench {

// Hands batches to the panel on a second core, while the first makes the next ones. They arrive in
// order, and all have arrived before anything else may look at the panel, so the result is that of
// one core.
class Courier {
 public:
  explicit Courier(bool second_core);
  ~Courier();

  // Only between these two does send() return before its delivery is made.
  void open() { open_ = thread_.joinable(); }
  // Throws what a delivery threw.
  void close();

  void send(std::function<void()> delivery);

 private:
  void serve();
  void deliver_next(std::unique_lock<std::mutex>& lock);

  bool open_ = false;
  std::mutex mutex_;
  std::condition_variable sent_;
  std::condition_variable delivered_;
  std::deque<std::function<void()>> waiting_;
  bool delivering_ = false;
  bool dismissed_ = false;
  std::exception_ptr failure_;
  std::thread thread_;
};

}  // namespace panelbench
