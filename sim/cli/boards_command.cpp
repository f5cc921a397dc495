#include <fmt/core.h>

#include "sim/cli/command.h"
#include "sim/report/board/board_report.h"

namespace panelbench {
namespace {

class BoardsCommand : public Command {
 public:
  int execute() override {
    const std::vector<Board> boards = built_in_boards();
    fmt::print("{}", json ? boards_json(boards) + "\n" : boards_text(boards));
    return kExitPassed;
  }
};

const CommandEntry kBoardsEntry(73, "boards", "List the FPGA boards",
                                std::make_unique<BoardsCommand>());

}  // namespace
}  // namespace panelbench
