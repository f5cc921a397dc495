#pragma once

#include <cstdint>

#include "VEdpControl.h"
#include "VEdpControl___024root.h"
#include "VEdpVideo1.h"
#include "VEdpVideo1___024root.h"
#include "VEdpVideo2.h"
#include "VEdpVideo2___024root.h"
#include "VEdpVideo4.h"
#include "VEdpVideo4___024root.h"
#include "VLvdsControl1.h"
#include "VLvdsControl1___024root.h"
#include "VLvdsControl2.h"
#include "VLvdsControl2___024root.h"
#include "VLvdsVideo1.h"
#include "VLvdsVideo1___024root.h"
#include "VLvdsVideo2.h"
#include "VLvdsVideo2___024root.h"
#include "VRgbVideo.h"
#include "VRgbVideo___024root.h"
#include "sim/tester/split_tester.h"

// The testers that the fast engine has, and what their video domains record.
namespace panelbench {

template <typename Control, typename Video>
struct SplitLvdsTester : SplitTester<Control, Video> {
  explicit SplitLvdsTester(const TesterConfig& config) : SplitTester<Control, Video>(config, 2) {}

  // As LvdsCable::add() takes them.
  const std::uint64_t* levels(int at) const {
    return &this->video.rootp->lvds_video_domain__DOT__batch[at];
  }
};

template <typename Video>
struct SplitEdpTester : SplitTester<VEdpControl, Video> {
  // Its timers step once a microsecond.
  explicit SplitEdpTester(const TesterConfig& config)
      : SplitTester<VEdpControl, Video>(config, kControlClockHz / 1'000'000) {}

  // lanes_o, as three words a clock.
  const std::uint32_t* lanes(int at) const {
    return this->video.rootp->edp_video_domain__DOT__batch[at].data();
  }
  // rgb_o as three words, and then one with rgb_valid_o and frame_end_o.
  const std::uint32_t* pixels(int at) const {
    return this->video.rootp->edp_video_domain__DOT__pixels[at].data();
  }
  static constexpr std::uint32_t kRgbValid = 1;
  static constexpr std::uint32_t kFrameEnd = 2;
};

using SplitRgb = SplitLvdsTester<VLvdsControl1, VRgbVideo>;
using SplitLvdsSingle = SplitLvdsTester<VLvdsControl1, VLvdsVideo1>;
using SplitLvdsDual = SplitLvdsTester<VLvdsControl2, VLvdsVideo2>;
using SplitEdp1 = SplitEdpTester<VEdpVideo1>;
using SplitEdp2 = SplitEdpTester<VEdpVideo2>;
using SplitEdp4 = SplitEdpTester<VEdpVideo4>;

}  // namespace panelbench
