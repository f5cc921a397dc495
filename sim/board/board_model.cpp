#include "sim/board/board_model.h"

#include <dlfcn.h>
#include <fmt/core.h>
#include <unistd.h>

#include <algorithm>

#include "models/common/input_error.h"
#include "models/common/text.h"
#include "sim/io/output_file.h"
#include "sim/toolchain/data_folder.h"
#include "sim/toolchain/tool.h"

namespace panelbench {
namespace {

constexpr std::size_t kModelsKept = 48;

// Warnings are the business of scripts/lint-boards; a user's own board need not be free of them.
constexpr const char* kVerilatorFlags =
    "--cc --prefix Vboard --top-module board_bench --Mdir model -O3 --x-assign fast "
    "--x-initial fast --no-decoration --no-timing --timescale-override 1fs/1fs -Wno-fatal "
    "-Wno-lint -Wno-style -y . board_config.vh board_bench.v";
constexpr const char* kRtlFlags = "--default-language 1364-2005";
// Of two modules with one name the first counts. Our models displace Yosys's PLL, which is a black
// box, and its I/O cell, whose test for a floating input Verilator cannot take.
constexpr const char* kNetlistFlags =
    "-DNO_ICE40_DEFAULT_ASSIGNMENTS -Wno-MODDUP --output-split-cfuncs 500 SB_PLL40_CORE.v "
    "SB_IO.v -v cells_sim.v";
constexpr const char* kCompilerFlags =
    "-std=c++17 -w -fPIC -fno-semantic-interposition -fvisibility-inlines-hidden -pthread "
    "-fno-tree-vectorize -DVL_INLINE_OPT=inline";

class ModelCompiler {
 public:
  ModelCompiler() : verilator_(find_tool("verilator")), compiler_(find_tool("g++")) {}

  std::filesystem::path shared_object(FileSet files) {
    const bool is_netlist = files.count("cells_sim.v") > 0;
    files["verilator.f"] =
        fmt::format("{} {}\n", kVerilatorFlags, is_netlist ? kNetlistFlags : kRtlFlags);
    files["tools.txt"] = tools_stamp();
    std::filesystem::path cached = store() / (fingerprint(files) + ".so");
    if (freshen(cached)) return cached;

    const WorkFolder work("model", files);
    if (freshen(cached)) return cached;
    folder_ = work.path();
    run_tool({"", verilator_, {"-f", "verilator.f"}, folder_ / "verilator.log"});
    write_file(folder_ / "unit.cpp", single_unit());
    include_ = std::string(trim(run_tool(
        {"", verilator_, {"--getenv", "VERILATOR_ROOT"}, folder_ / "verilator-root.log"})));
    include_ /= "include";
    compile(is_netlist ? "Compiling the netlist's model" : "Compiling the board's model",
            {is_netlist ? "-O1" : "-O2", "-shared", "-Wl,-Bsymbolic", "-Imodel", "unit.cpp",
             runtime_library()},
            cached);
    forget_old_models();
    return cached;
  }

 private:
  static std::filesystem::path store() {
    std::filesystem::path folder = cache_folder() / "models";
    std::filesystem::create_directories(folder);
    return folder;
  }

  // Whether the file is there. If so, it becomes the last to be forgotten.
  static bool freshen(const std::filesystem::path& path) {
    std::error_code error;
    last_write_time(path, std::filesystem::file_time_type::clock::now(), error);
    return exists(path, error);
  }

  // The driver and the model together, so that a clock edge can be inlined.
  std::string single_unit() const {
    std::string model;
    for (const auto& path : sorted_entries(folder_ / "model")) {
      if (path.extension() == ".cpp") model += read_small_file(path);
    }
    const bool has_active_logic = model.find("___act_") != std::string::npos;
    return fmt::format("{}#include \"board_driver.inc\"\n{}",
                       has_active_logic ? "" : "#define NO_ACTIVE_LOGIC\n", model);
  }

  // Changes when a tool is upgraded, without the cost of starting it.
  std::string tools_stamp() const {
    std::string stamp = kCompilerFlags;
    for (const auto& tool : {verilator_, compiler_}) {
      stamp += fmt::format("\n{} {}", canonical(tool).string(),
                           last_write_time(tool).time_since_epoch().count());
    }
    return stamp;
  }

  void compile(const std::string& doing, std::vector<std::string> arguments,
               const std::filesystem::path& result) const {
    for (const std::string& flag : split_words(kCompilerFlags)) arguments.push_back(flag);
    arguments.insert(arguments.end(),
                     {"-I", include_, "-I", include_ / "vltstd", "-o", "compiled"});
    run_tool({doing, compiler_, arguments, folder_ / "compiler.log"});
    std::filesystem::rename(folder_ / "compiled", result);
  }

  // Verilator's own library is the same for every board, and takes as long as a model to compile.
  std::filesystem::path runtime_library() const {
    std::filesystem::path cached = store() / (fingerprint({{"", tools_stamp()}}) + ".o");
    if (freshen(cached)) return cached;
    write_file(folder_ / "runtime.cpp",
               "#include \"verilated.cpp\"\n#include \"verilated_threads.cpp\"\n");
    compile("Compiling Verilator's library", {"-O0", "-c", "runtime.cpp"}, cached);
    return cached;
  }

  static void forget_old_models() {
    std::vector<std::pair<std::filesystem::file_time_type, std::filesystem::path>> models;
    for (const auto& path : sorted_entries(store()))
      models.emplace_back(last_write_time(path), path);
    std::sort(models.rbegin(), models.rend());
    for (std::size_t at = kModelsKept; at < models.size(); ++at) remove(models[at].second);
  }

  std::filesystem::path verilator_;
  std::filesystem::path compiler_;
  std::filesystem::path folder_;
  std::filesystem::path include_;
};

}  // namespace

BoardModel::BoardModel(const FileSet& design, Hertz oscillator) {
  FileSet files;
  add_files(files, data_folder() / "sim/primitives", {".v"});
  add_files(files, data_folder() / "sim/board/driver", {".h", ".inc", ".v"});
  for (const auto& [name, text] : design) files[name] = text;

  const std::filesystem::path path = ModelCompiler().shared_object(std::move(files));
  // Never closed: Verilator's library leaves destructors of thread-local objects behind.
  void* library = dlopen(path.c_str(), RTLD_NOW | RTLD_LOCAL);
  if (library == nullptr) {
    throw InputError(fmt::format("{}; delete that file, and it will be made again", dlerror()));
  }
  run_ = reinterpret_cast<decltype(&board_run)>(dlsym(library, "board_run"));
  reinterpret_cast<decltype(&board_start)>(dlsym(library, "board_start"))(oscillator.value);
}

}  // namespace panelbench
