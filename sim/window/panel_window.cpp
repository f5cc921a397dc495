#include "sim/window/panel_window.h"

#include <algorithm>
#include <atomic>
#include <cstdio>
#include <deque>
#include <future>
#include <mutex>
#include <thread>
#include <utility>

#include "models/common/text.h"
#include "sim/window/window_screen.h"

namespace panelbench {
namespace {

std::optional<TesterButton> button_of(char key) {
  if (key == 'n' || key == ' ') return TesterButton::kPattern;
  if (key == 'b') return TesterButton::kBrightness;
  if (key == 'p') return TesterButton::kPower;
  if (key == 'r') return TesterButton::kReset;
  return std::nullopt;
}

void look(const ScreenEvent& event, Viewport& viewport) {
  using Kind = ScreenEvent::Kind;
  const bool over_glass = viewport.pointer && viewport.pointer->y < viewport.glass_height();
  const WindowPoint anchor = over_glass ? *viewport.pointer : viewport.middle();
  const double stride = viewport.width() / 8.;
  if (event.kind == Kind::kPointer) viewport.pointer = event.point;
  if (event.kind == Kind::kDrag) viewport.pan({-event.point.x, -event.point.y});
  if (event.kind == Kind::kArrow) viewport.pan({stride * event.point.x, stride * event.point.y});
  if (event.kind == Kind::kWheel && event.point.y != 0)
    viewport.zoom_step(event.point.y > 0, anchor);
  if (event.key == '+' || event.key == '=') viewport.zoom_step(true, anchor);
  if (event.key == '-') viewport.zoom_step(false, anchor);
  if (event.key == '0') viewport.fit();
  if (event.key == '1') viewport.zoom_to(1, anchor);
  if (event.key == 't') viewport.torch = !viewport.torch;
  if (event.key == 'd') viewport.mark_wrong = !viewport.mark_wrong;
}

}  // namespace

struct PanelWindow::Shared {
  // On the window's thread, until it is closed.
  void run(Screen& screen, bool has_buttons) {
    Viewport viewport;
    viewport.has_buttons = has_buttons;
    std::shared_ptr<const WindowScene> shown;
    while (!closed) {
      const std::vector<ScreenEvent> events = screen.events();
      std::unique_lock lock(mutex);
      for (const ScreenEvent& event : events) {
        if (event.kind == ScreenEvent::Kind::kClosed || event.key == 'q') closed = true;
        const std::optional<TesterButton> button = button_of(event.key);
        // A key that is held down must not leave minutes of presses to simulate.
        if (button && has_buttons && presses.size() < 8) presses.push_back(*button);
        look(event, viewport);
      }
      if (events.empty() && shown == published) continue;
      const std::shared_ptr<const WindowScene> before = std::exchange(shown, published);
      lock.unlock();
      viewport.set_content(std::max(shown->width, shown->picture.width),
                           std::max(shown->height, shown->picture.height));
      viewport.resize(static_cast<int>(screen.size().x), static_cast<int>(screen.size().y));
      screen.present(draw_window(*shown, viewport), viewport.width(), viewport.height());
      if (!before || title_of(*before) != title_of(*shown)) screen.set_title(title_of(*shown));
    }
  }

  static std::string title_of(const WindowScene& scene) {
    return printable("panelbench: " + scene.name + ", " + scene.mode +
                     (scene.finding.empty() ? "" : ": " + scene.finding));
  }

  void publish() {
    auto copy = std::make_shared<const WindowScene>(scene);
    const std::lock_guard lock(mutex);
    published = std::move(copy);
  }

  WindowScene scene;  // the caller's
  std::atomic<bool> closed{false};
  std::mutex mutex;
  std::shared_ptr<const WindowScene> published;
  std::deque<TesterButton> presses;
  std::thread thread;
};

PanelWindow::PanelWindow(const Panel& panel, bool has_buttons)
    : shared_(std::make_unique<Shared>()) {
  Shared& shared = *shared_;
  shared.scene = {panel.name, panel.mode.h.active, panel.mode.v.active};
  if (has_buttons) shared.scene.lit = false;
  shared.publish();
  std::promise<void> opened;
  std::future<void> outcome = opened.get_future();
  shared.thread = std::thread([&shared, has_buttons, opened = std::move(opened)]() mutable {
    std::unique_ptr<Screen> screen;
    try {
      screen = open_screen(Shared::title_of(shared.scene), shared.scene.width, shared.scene.height);
    } catch (...) {
      return opened.set_exception(std::current_exception());
    }
    opened.set_value();
    shared.run(*screen, has_buttons);
  });
  try {
    outcome.get();
  } catch (...) {
    shared.thread.join();
    throw;
  }
}

PanelWindow::~PanelWindow() {
  shared_->closed = true;
  if (shared_->thread.joinable()) shared_->thread.join();
}

void PanelWindow::show(const PanelView& view) {
  if (closed()) return;
  shared_->scene.update(view);
  shared_->publish();
}

std::optional<TesterButton> PanelWindow::take_press() {
  const std::lock_guard lock(shared_->mutex);
  if (shared_->presses.empty()) return std::nullopt;
  const TesterButton button = shared_->presses.front();
  shared_->presses.pop_front();
  return button;
}

bool PanelWindow::closed() const { return shared_->closed; }

void PanelWindow::hold(const Report& report) {
  std::fflush(stdout);
  if (!closed()) std::fputs("Close the window to end.\n", stderr);
  shared_->scene.conclude(report);
  shared_->publish();
  if (shared_->thread.joinable()) shared_->thread.join();
}

}  // namespace panelbench
