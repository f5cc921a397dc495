#include "sim/window/window_screen.h"

#include "models/common/input_error.h"

#ifdef PANELBENCH_SDL2

#include <SDL.h>
#include <dlfcn.h>

#include <algorithm>
#include <cctype>
#include <cmath>
#include <cstdlib>
#include <optional>
#include <string_view>

namespace panelbench {
namespace {

// SDL is loaded only when a window is wanted. Linking it, and the dozens of libraries behind it,
// would double the time that every command takes to start.
class SdlLibrary {
  static void* load() {
    void* const library = dlopen("libSDL2-2.0.so.0", RTLD_NOW);
    if (library != nullptr) return library;
    throw InputError(std::string("--window needs SDL2; install libsdl2-2.0-0 (") + dlerror() + ")");
  }
  void* find(const char* name) const {
    if (void* const address = dlsym(library_, name)) return address;
    throw InputError(std::string("--window needs a newer SDL2: this one lacks ") + name);
  }

  void* library_ = load();

 public:
// NOLINTBEGIN(bugprone-macro-parentheses,readability-identifier-naming): SDL's own names
#define PANELBENCH_SDL(name) \
  decltype(&SDL_##name) name = reinterpret_cast<decltype(&SDL_##name)>(find("SDL_" #name))
  PANELBENCH_SDL(ConvertPixels);
  PANELBENCH_SDL(CreateWindow);
  PANELBENCH_SDL(DestroyWindow);
  PANELBENCH_SDL(GetCurrentVideoDriver);
  PANELBENCH_SDL(GetDisplayUsableBounds);
  PANELBENCH_SDL(GetError);
  PANELBENCH_SDL(GetWindowSize);
  PANELBENCH_SDL(GetWindowSurface);
  PANELBENCH_SDL(Init);
  PANELBENCH_SDL(PollEvent);
  PANELBENCH_SDL(Quit);
  PANELBENCH_SDL(SetHint);
  PANELBENCH_SDL(SetWindowTitle);
  PANELBENCH_SDL(UpdateWindowSurface);
  PANELBENCH_SDL(WaitEventTimeout);
#undef PANELBENCH_SDL
  // NOLINTEND(bugprone-macro-parentheses,readability-identifier-naming)
};

const SdlLibrary& sdl() {
  static const SdlLibrary library;
  return library;
}

// With no display, SDL falls back to a driver that draws nowhere.
void start_video() {
  sdl().SetHint(SDL_HINT_NO_SIGNAL_HANDLERS, "1");
  sdl().SetHint(SDL_HINT_VIDEO_ALLOW_SCREENSAVER, "1");
  sdl().SetHint(SDL_HINT_VIDEO_X11_NET_WM_BYPASS_COMPOSITOR, "0");
  const auto is_set = [](const char* name) {
    const char* const value = std::getenv(name);
    return value != nullptr && *value != 0;
  };
  const bool chosen = is_set("SDL_VIDEODRIVER");
  if (!chosen && !is_set("DISPLAY") && !is_set("WAYLAND_DISPLAY")) {
    throw InputError(
        "--window needs a display, and neither DISPLAY nor WAYLAND_DISPLAY is set; "
        "--png writes the picture to a file");
  }
  if (!chosen)
    sdl().SetHint(SDL_HINT_VIDEODRIVER, is_set("WAYLAND_DISPLAY") ? "x11,wayland" : "x11");
  if (sdl().Init(SDL_INIT_VIDEO) != 0) {
    throw InputError(std::string("--window cannot open the display: ") + sdl().GetError());
  }
  // Plain pixels need no OpenGL, which is slow to start and often missing over a network.
  if (std::string_view(sdl().GetCurrentVideoDriver()) == "x11") {
    sdl().SetHint(SDL_HINT_FRAMEBUFFER_ACCELERATION, "0");
  }
}

SDL_Point size_for(int panel_width, int panel_height) {
  constexpr int kNarrowest = 640;
  constexpr int kRoomForTheFrame = 48;
  SDL_Rect desktop{0, 0, 1280, 720};
  sdl().GetDisplayUsableBounds(0, &desktop);
  const double room_x = std::max(desktop.w - kRoomForTheFrame, 1);
  const double room_y = std::max(desktop.h - kRoomForTheFrame - window_text_height(desktop.w), 1);
  const double zoom = std::min({room_x / panel_width, room_y / panel_height,
                                std::max(std::floor(1. * kNarrowest / panel_width), 1.)});
  const int width = std::max<int>(std::lround(panel_width * zoom), std::min(kNarrowest, desktop.w));
  return {width, static_cast<int>(std::lround(panel_height * zoom)) + window_text_height(width)};
}

std::optional<ScreenEvent> key_event(SDL_Keycode key) {
  using Kind = ScreenEvent::Kind;
  if (key == SDLK_ESCAPE) return ScreenEvent{Kind::kClosed};
  const double x = (key == SDLK_RIGHT) - (key == SDLK_LEFT);
  const double y = (key == SDLK_DOWN) - (key == SDLK_UP);
  if (x == 0 && y == 0) return std::nullopt;
  return ScreenEvent{Kind::kArrow, 0, {x, y}};
}

std::optional<ScreenEvent> translated(const SDL_Event& event) {
  using Kind = ScreenEvent::Kind;
  const auto point = [](int x, int y) { return WindowPoint{1. * x, 1. * y}; };
  switch (event.type) {
    case SDL_QUIT:
      return ScreenEvent{Kind::kClosed};
    case SDL_WINDOWEVENT:
      return ScreenEvent{Kind::kRedraw};
    case SDL_KEYDOWN:
      return key_event(event.key.keysym.sym);
    case SDL_TEXTINPUT:  // so that + and the digits work on any keyboard layout
      return ScreenEvent{Kind::kKey, static_cast<char>(std::tolower(event.text.text[0] & 0xff))};
    case SDL_MOUSEWHEEL:
      return ScreenEvent{Kind::kWheel, 0, point(event.wheel.x, event.wheel.y)};
    case SDL_MOUSEMOTION:
      if ((event.motion.state & SDL_BUTTON_LMASK) != 0) {
        return ScreenEvent{Kind::kDrag, 0, point(event.motion.xrel, event.motion.yrel)};
      }
      return ScreenEvent{Kind::kPointer, 0, point(event.motion.x, event.motion.y)};
    default:
      return std::nullopt;
  }
}

class SdlScreen : public Screen {
 public:
  SdlScreen(const std::string& title, int panel_width, int panel_height) {
    start_video();
    const SDL_Point wanted = size_for(panel_width, panel_height);
    window_ = sdl().CreateWindow(title.c_str(), SDL_WINDOWPOS_CENTERED, SDL_WINDOWPOS_CENTERED,
                                 wanted.x, wanted.y, SDL_WINDOW_RESIZABLE);
    if (window_ != nullptr && sdl().GetWindowSurface(window_) != nullptr) return;
    const std::string cause = sdl().GetError();
    sdl().Quit();
    throw InputError("--window cannot open a window: " + cause);
  }
  ~SdlScreen() override {
    sdl().DestroyWindow(window_);
    sdl().Quit();
  }

  WindowPoint size() const override {
    SDL_Point extent{};
    sdl().GetWindowSize(window_, &extent.x, &extent.y);
    return {1. * extent.x, 1. * extent.y};
  }

  std::vector<ScreenEvent> events() override {
    constexpr int kWaitMs = 30;
    std::vector<ScreenEvent> found;
    SDL_Event event;
    for (int more = sdl().WaitEventTimeout(&event, kWaitMs); more != 0;
         more = sdl().PollEvent(&event)) {
      if (const std::optional<ScreenEvent> known = translated(event)) found.push_back(*known);
    }
    return found;
  }

  void present(const std::vector<Rgb>& pixels, int width, int height) override {
    SDL_Surface* const surface = sdl().GetWindowSurface(window_);
    if (surface == nullptr) return;
    sdl().ConvertPixels(std::min(width, surface->w), std::min(height, surface->h),
                        SDL_PIXELFORMAT_RGB888, pixels.data(),
                        width * static_cast<int>(sizeof(Rgb)), surface->format->format,
                        surface->pixels, surface->pitch);
    sdl().UpdateWindowSurface(window_);
  }

  void set_title(const std::string& title) override {
    sdl().SetWindowTitle(window_, title.c_str());
  }

 private:
  SDL_Window* window_ = nullptr;
};

}  // namespace

std::unique_ptr<Screen> open_screen(const std::string& title, int panel_width, int panel_height) {
  return std::make_unique<SdlScreen>(title, panel_width, panel_height);
}

}  // namespace panelbench

#else

namespace panelbench {

std::unique_ptr<Screen> open_screen(const std::string& /*title*/, int /*panel_width*/,
                                    int /*panel_height*/) {
  throw InputError(
      "--window needs SDL2, and this panelbench was built without it; install libsdl2-dev and "
      "build again, or write the picture with --png");
}

}  // namespace panelbench

#endif
