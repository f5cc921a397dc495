#pragma once

namespace panelbench {

// The moments of an eDP link's start that a power sequence times.
enum class EdpEvent { kBlackVideo, kHpdHigh, kTrainingStart, kTrainingEnd, kVideoOnDisplay };

}  // namespace panelbench
