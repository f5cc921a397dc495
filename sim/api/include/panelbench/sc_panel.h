// The virtual panel as SystemC modules. Bind the ports, run, and call report().
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <systemc>
#include <utility>

#include "panelbench/models.h"

namespace panelbench::models {

// What the modules below have in common.
class ScPanel : public sc_core::sc_module {
 public:
  template <typename Value>
  using OptionalIn =
      sc_core::sc_port<sc_core::sc_signal_in_if<Value>, 1, sc_core::SC_ZERO_OR_MORE_BOUND>;

  // Each that is bound brings its power rules.
  OptionalIn<bool> vdd{"vdd"};
  OptionalIn<bool> vled{"vled"};
  OptionalIn<bool> pwm{"pwm"};
  OptionalIn<bool> backlight{"backlight"};

  std::int64_t frames() const { return panel_ ? panel_->frames() : 0; }
  // Ends the test at the simulation's present time.
  Report report() {
    reported_ = true;
    return panel().report(now());
  }

 protected:
  ScPanel(const sc_core::sc_module_name& name, std::string panel, Options options)
      : sc_module(name), options_(std::move(options)), panel_name_(std::move(panel)) {
    SC_METHOD(sample);
    sensitive << vdd << vled << pwm << backlight;
  }

  template <typename Value>
  static Value level(const OptionalIn<Value>& port) {
    return port.size() > 0 ? port->read() : Value();
  }
  static Seconds now() { return Seconds(sc_core::sc_time_stamp().to_seconds()); }

  // Called once the ports are bound, to say which exist.
  virtual void describe_ports(Options& options) const = 0;
  virtual void drive_video(Panel& panel) = 0;

 private:
#if SC_VERSION_MAJOR < 3
  SC_HAS_PROCESS(ScPanel);
#endif

  Panel& panel() {
    if (panel_) return *panel_;
    options_.power.clear();
    for (const OptionalIn<bool>* port : {&vdd, &vled, &pwm, &backlight}) {
      if (port->size() > 0) options_.power.emplace_back(port->basename());
    }
    describe_ports(options_);
    return panel_.emplace(panel_name_, options_);
  }

  void sample() {
    if (reported_) return;
    drive_video(panel());
    if (options_.power.empty()) return;
    panel().drive(now(), PowerPins{level(vdd), level(vled), level(pwm), level(backlight)});
  }

  Options options_;
  std::string panel_name_;
  std::optional<Panel> panel_;
  bool reported_ = false;
};

// Parallel video. `Bus` is the type of a colour's signal: Verilator's, or an sc_uint<N>.
template <typename Bus = std::uint32_t>
class ScRgbPanel : public ScPanel {
 public:
  sc_core::sc_in<bool> clk{"clk"};
  OptionalIn<bool> de{"de"};
  OptionalIn<bool> hsync{"hsync"};
  OptionalIn<bool> vsync{"vsync"};
  OptionalIn<Bus> red{"red"};
  OptionalIn<Bus> green{"green"};
  OptionalIn<Bus> blue{"blue"};

  ScRgbPanel(const sc_core::sc_module_name& name, std::string panel, Options options = {})
      : ScPanel(name, std::move(panel), std::move(options)) {
    sensitive << clk << de << hsync << vsync << red << green << blue;
  }

 private:
  void describe_ports(Options& options) const override {
    options.link = "rgb";
    options.has_de = de.size() > 0;
    options.has_syncs = hsync.size() > 0 && vsync.size() > 0;
    if (red.size() == 0 || green.size() == 0 || blue.size() == 0) options.colour_bits = 0;
  }
  void drive_video(Panel& panel) override {
    panel.drive(now(),
                RgbPins{clk.read(), level(de), level(hsync), level(vsync),
                        static_cast<unsigned>(level(red)), static_cast<unsigned>(level(green)),
                        static_cast<unsigned>(level(blue))});
  }
};

// An LVDS link. Bit 0 of `lanes` is lane 0. If `clk_b` is not bound, it is `clk`.
template <typename Bus = std::uint32_t>
class ScLvdsPanel : public ScPanel {
 public:
  sc_core::sc_in<bool> clk{"clk"};
  sc_core::sc_in<Bus> lanes{"lanes"};
  OptionalIn<bool> clk_b{"clk_b"};
  OptionalIn<Bus> lanes_b{"lanes_b"};

  ScLvdsPanel(const sc_core::sc_module_name& name, std::string panel, Options options = {})
      : ScPanel(name, std::move(panel), std::move(options)) {
    sensitive << clk << lanes << clk_b << lanes_b;
  }

 private:
  void describe_ports(Options& /*options*/) const override {}
  void drive_video(Panel& panel) override {
    panel.drive(now(), LvdsPins{clk.read(), static_cast<unsigned>(lanes.read()),
                                clk_b.size() > 0 ? clk_b->read() : clk.read(),
                                static_cast<unsigned>(level(lanes_b))});
  }
};

}  // namespace panelbench::models
