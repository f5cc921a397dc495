#include "VLvdsDualPins.h"
#include "VLvdsSerialiser.h"
#include "VLvdsSinglePins.h"
#include "models/pin_cable.h"
#include "sim/cable/lvds_cable.h"
#include "sim/tester/lvds_engines.h"
#include "sim/tester/pins_model.h"

namespace panelbench {
namespace {

using sc_core::sc_clock;
using sc_core::sc_signal;

// The serialisers of an LVDS link, and the panel on their pairs.
class SerialLink : public sc_core::sc_module {
 public:
  SC_HAS_PROCESS(SerialLink);
  SerialLink(const sc_core::sc_module_name& name, Harness& harness, sc_clock& word_clock)
      : sc_module(name),
        harness_(harness),
        channels_(harness.plan().link.pixels_per_clock()),
        damage_(harness.setup().damage, harness.plan().mode, channels_),
        bit_clock_("bit_clock", kernel_time(lvds_clock_period(harness) / kLvdsWordBits)),
        pins_(harness.panel(), usual_pins(harness.plan().link)) {
    SC_METHOD(watch_pairs);
    for (int channel = 0; channel < channels_; ++channel) {
      auto& serialiser = serialisers_[channel];
      serialiser = std::make_unique<VLvdsSerialiser>(sc_core::sc_gen_unique_name("serialiser"));
      serialiser->word_clk_i(word_clock);
      serialiser->bit_clk_i(bit_clock_);
      serialiser->words_i(words_[channel]);
      serialiser->serial_o(pairs_[channel]);
      sensitive << pairs_[channel];
    }
    // The panel learns that the clock has stopped only when it is told the time.
    sensitive << silence_;
  }

  void send(std::uint64_t lanes, unsigned clock_word) {
    auto [first, second] = lvds_words_from_ports(lanes, clock_word);
    damage_.apply(&first, channels_ == 2 ? &second : nullptr, 1);
    words_[0] = packed(first);
    words_[1] = packed(second);
    if (clock_word == 0) silence_.notify(bit_clock_.period() * 100 * kLvdsWordBits);
  }

  void finish() { pins_.finish(now()); }

 private:
  static std::uint64_t packed(LvdsWord word) {
    std::uint64_t lanes = 0;
    for (int lane = kLvdsClockLane; lane >= 0; --lane)
      lanes = lanes << kLvdsWordBits | lvds_lane(word, lane);
    return lanes;
  }

  void watch_pairs() {
    pins_.levels({pairs_[0].read() | pairs_[1].read() << kLvdsChannelShift}, now());
    if (WaveRecorder* waves = harness_.waves()) {
      for (int channel = 0; channel < channels_; ++channel)
        waves->lvds_pins(channel, pairs_[channel], now());
    }
  }

  Harness& harness_;
  int channels_;
  VideoDamage damage_;
  sc_clock bit_clock_;
  std::array<std::unique_ptr<VLvdsSerialiser>, 2> serialisers_;
  std::array<sc_signal<std::uint64_t>, 2> words_;
  std::array<sc_signal<std::uint32_t>, 2> pairs_;
  sc_core::sc_event silence_;
  PinCable pins_;
};

template <typename Model>
class LvdsPinsEngine : public sc_core::sc_module {
 public:
  SC_HAS_PROCESS(LvdsPinsEngine);
  LvdsPinsEngine(const sc_core::sc_module_name& name, Harness& harness, bool serial)
      : sc_module(name),
        tester_(harness),
        cable_(harness),
        pixel_clock_("pixel_clock", kernel_time(cable_.period())) {
    Model& model = tester_.model;
    model.pixel_clk_i(pixel_clock_);
    model.scl_i(harness.pins.scl);
    model.sda_i(harness.pins.sda);
    model.scl_low_o(harness.pins.scl_low);
    model.sda_low_o(harness.pins.sda_low);
    model.link_driven_o(harness.pins.link_driven);
    tester_.wire(model.de_o);
    tester_.wire(model.hsync_o);
    tester_.wire(model.vsync_o);
    tester_.wire(model.rgb_o);
    tester_.wire(model.words_o);
    tester_.wire(model.clock_word_o);
    if (serial) {
      link_.emplace("link", harness, pixel_clock_);
      SC_METHOD(serialise);
      sensitive << pixel_clock_.posedge_event();
    } else {
      SC_METHOD(sample);
      sensitive << pixel_clock_.negedge_event();
    }
  }

  void drain() {
    cable_.flush();
    if (link_) link_->finish();
  }

 private:
  // Damage counts clocks, so a word goes on once, at the edge after the one that made it.
  void serialise() { link_->send(tester_.model.words_o.read(), tester_.model.clock_word_o.read()); }

  void sample() {
    const Model& model = tester_.model;
    if (!model.link_driven_o.read()) return cable_.stop();
    const std::uint64_t levels =
        cable_.parallel() ? rgb_sample(model.de_o.read(), model.hsync_o.read(),
                                       model.vsync_o.read(), model.rgb_o.read())
                          : model.words_o.read() | std::uint64_t{model.clock_word_o.read()}
                                                       << LvdsCable::kClockWordShift;
    cable_.add(&levels, 1, now() / cable_.period() * cable_.period());
  }

  PinsModel<Model> tester_;
  LvdsCable cable_;
  sc_clock pixel_clock_;
  std::optional<SerialLink> link_;
};

template <typename Model>
Report run_pins(Harness& harness, bool serial) {
  Verilated::defaultContextp()->threads(1);
  LvdsPinsEngine<Model> engine("engine", harness, serial);
  return harness.run([&] { engine.drain(); });
}

}  // namespace

Report run_lvds_pins(Harness& harness) {
  const Link& link = harness.plan().link;
  const bool serial = link.is_lvds() && harness.setup().serialise;
  return link.pixels_per_clock() == 2 ? run_pins<VLvdsDualPins>(harness, serial)
                                      : run_pins<VLvdsSinglePins>(harness, serial);
}

}  // namespace panelbench
