#include <algorithm>
#include <tuple>

#include "models/common/text.h"
#include "testbench/capture/hookup_support.h"
#include "testbench/support/made_up_design.h"

namespace panelbench {
namespace {

using testing::HasSubstr;
using testing::IsEmpty;
using Shown = MadeUpDesign::Picture;

struct BehaviourCase {
  const char* ports;
  const char* roles;
  LinkKind kind = kLvds;  // of the panel; the link is `auto`
  Shown picture = Shown::kRamps;
};

Hookup hookup_of_design(const std::string& ports, LinkKind kind = kLvds,
                        Shown picture = Shown::kRamps, const std::string& assignments = "") {
  MadeUpDesign design(ports, picture);
  return hook_up(*open_live(design), {{kind}, true, split_words(assignments), kMadeUpFrame});
}

void expect_roles(const std::vector<BehaviourCase>& cases) {
  for (const BehaviourCase& entry : cases) {
    SCOPED_TRACE(entry.ports);
    Hookup hookup;
    const std::string error =
        refusal([&] { hookup = hookup_of_design(entry.ports, entry.kind, entry.picture); });
    EXPECT_EQ(error.empty() ? roles_in(hookup) : error, entry.roles);
    EXPECT_THAT(hookup.doubts, IsEmpty());
  }
}

TEST(HookupByBehaviour, FindsTheLanesOfAnLvdsLink) {
  expect_roles({
      {"lvds=ck,l2,l1,l0", "clk=lvds[3] lane0=lvds[0] lane1=lvds[1] lane2=lvds[2]"},
      {"pclk=~pclk lvds=ck,l2,l1,l0", "clk=lvds[3] lane0=lvds[0] lane1=lvds[1] lane2=lvds[2]"},
      {"txdata=l2,l1,l0,ck", "clk=txdata[0] lane0=txdata[1] lane1=txdata[2] lane2=txdata[3]"},
      {"lvds_clk=pclk lvds=ck,l2,l1,l0", "clk=lvds[3] lane0=lvds[0] lane1=lvds[1] lane2=lvds[2]"},
      {"gp=l3,ck,l2,l1,l0", "clk=gp[3] lane0=gp[0] lane1=gp[1] lane2=gp[2] lane3=gp[4]"},
      {"gp=ck,l0,l1,l2", "clk=gp[3] lane0=gp[2] lane1=gp[1] lane2=gp[0]"},
      {"w=l0 v=l1 z=l2 j=l3 u=ck", "clk=u lane0=w lane1=v lane2=z lane3=j"},
      {"clk_p=osc clk_n=~osc j=ck,l2,l1,l0", "clk=j[3] lane0=j[0] lane1=j[1] lane2=j[2]"},
      {"clk_p=osc clk_n=~osc lvds=l2,l1,l0 u=ck",
       "clk=u lane0=lvds[0] lane1=lvds[1] lane2=lvds[2]"},
      {"osc=osc w=l0 z=l2 u=ck v=l1", "clk=u lane0=w lane1=v lane2=z"},
      {"w=l0 v=l1 z=l2 u=ck", "clk=u lane0=w lane1=v lane2=z", kLvds, Shown::kWhite},
      {"z=l2 v=l1 w=l0 u=ck", "clk=u lane0=w lane1=v lane2=z", kLvds, Shown::kWhite},
      {"w=l0 v=l1 z=l2 u=ck", "clk=u lane0=w lane1=v lane2=z", kLvds, Shown::kBlack},
      {"D0=0 D1=l0 D2=l1 D3=l2 D4=ck D5=0 D6=1 D7=0", "clk=D4 lane0=D1 lane1=D2 lane2=D3"},
      {"clk=osc tx0=l0 tx1=l1 tx2=l2 strobe=ck", "clk=strobe lane0=tx0 lane1=tx1 lane2=tx2"},
      {"gp=dck,b2,b1,b0,dck,a2,a1,a0",
       "clk=gp[3] lane0=gp[0] lane1=gp[1] lane2=gp[2] clk_b=gp[7] lane0_b=gp[4] lane1_b=gp[5] "
       "lane2_b=gp[6]",
       kLvdsDual},
      {"j=dck,a2,a1,a0 k=dck,b2,b1,b0",
       "clk=j[3] lane0=j[0] lane1=j[1] lane2=j[2] clk_b=k[3] lane0_b=k[0] lane1_b=k[1] "
       "lane2_b=k[2]",
       kLvdsDual},
      // The serialiser starts late, behind video that has plainer names.
      {"pclk=pclk de=de hs=hs vs=vs gp=ck@1.5,l2@1.5,l1@1.5,l0@1.5",
       "clk=gp[3] lane0=gp[0] lane1=gp[1] lane2=gp[2]"},
  });
}

TEST(HookupByBehaviour, FindsSecondLegs) {
  const char* const all =
      "clk=j[6] clk_n=j[7] lane0=j[0] lane0_n=j[1] lane1=j[2] lane1_n=j[3] lane2=j[4] lane2_n=j[5]";
  expect_roles({
      {"j=~ck,ck,~l2,l2,~l1,l1,~l0,l0", all},
      {"j=~ck,ck,~l2,l2,~l1,l1,~l0,l0", all, kLvds, Shown::kWhite},
      {"j=~ck,ck,~l2,l2,~l1,l1,~l0,l0", all, kLvds, Shown::kBlack},
      {"j=~ck,ck,~l2,l2,l1,l1,~l0,l0", all},  // N equal to P is for the panel to fail
      {"j=ck,~ck,l2,~l2,l1,~l1,l0,~l0",
       "clk=j[7] clk_n=j[6] lane0=j[1] lane0_n=j[0] lane1=j[3] lane1_n=j[2] lane2=j[5] "
       "lane2_n=j[4]"},
      {"k=~l3,~l2,~l1,~l0 u=ck j=l3,l2,l1,l0 w=~ck",
       "clk=u clk_n=w lane0=j[0] lane0_n=k[0] lane1=j[1] lane1_n=k[1] lane2=j[2] lane2_n=k[2] "
       "lane3=j[3] lane3_n=k[3]"},
      {"j=ck,l2,l1,l0 k=~ck,~l2,~l1,l0",
       "clk=j[3] clk_n=k[3] lane0=j[0] lane0_n=k[0] lane1=j[1] lane1_n=k[1] lane2=j[2] "
       "lane2_n=k[2]"},
      {"gp=ck,l2,l1,l0 gn=ck,l2,l1,l0",
       "clk=gp[3] clk_n=gn[3] lane0=gp[0] lane0_n=gn[0] lane1=gp[1] lane1_n=gn[1] lane2=gp[2] "
       "lane2_n=gn[2]"},
  });
}

TEST(HookupByBehaviour, FindsParallelVideo) {
  expect_roles({
      {"u=vs w=de xtal=osc k=hs z=pclk", "clk=z de=w hsync=k vsync=u", kRgb},
      {"u=~vs k=~hs z=pclk", "clk=z hsync=k vsync=u", kRgb},
      {"clk=fast z=pclk de=de hs=hs", "clk=z de=de hsync=hs", kRgb},
      {"clk=osc z=pclk de=gated hs=hs", "clk=z de=de hsync=hs", kRgb},
      {"u=osc z=pclk w=gated k=hs j=0", "clk=z de=w hsync=k", kRgb},
      {"clk=pclk z=half de=de hs=hs", "clk=clk de=de hsync=hs", kRgb},
      {"cam_pclk=osc z=pclk de=de", "clk=z de=de", kRgb},
      {"clk=osc z=pclk@2 de=de@2", "clk=z de=de", kRgb},
      {"pclk=pclk w=de j=r k=g m=b", "clk=pclk de=w red=j green=k blue=m", kRgb},
      {"z=pclk w=de k=hs dut{ pclk=pclk de=de hs=hs vs=vs }", "clk=z de=w hsync=k", kRgb},
  });
}

TEST(HookupByBehaviour, NeverMendsWhatTheNamesSay) {
  expect_roles({
      {"txclk=ck tx0=l2 tx1=l1 tx2=l0", "clk=txclk lane0=tx0 lane1=tx1 lane2=tx2"},
      {"lvds=ck,l0,l1,l2", "clk=lvds[3] lane0=lvds[0] lane1=lvds[1] lane2=lvds[2]"},
      {"lvds=~ck,l2,l1,l0", "clk=lvds[3] lane0=lvds[0] lane1=lvds[1] lane2=lvds[2]"},
      {"lvds=pclk,l2,l1,l0", "clk=lvds[3] lane0=lvds[0] lane1=lvds[1] lane2=lvds[2]"},
      {"txclk=0 tx=l2,l1,l0 inner=ck", "clk=txclk lane0=tx[0] lane1=tx[1] lane2=tx[2]"},
      {"txclk=ck tx=0,0,0 inner=l2,l1,l0", "clk=txclk lane0=tx[0] lane1=tx[1] lane2=tx[2]"},
      {"txclk=0 tx=0,0,0 dut{ txclk=ck tx=l2,l1,l0 }",
       "clk=txclk lane0=tx[0] lane1=tx[1] lane2=tx[2]"},
      {"clk_p=0 d_p=l2,l1,l0 inner=ck", "clk=clk_p lane0=d_p[0] lane1=d_p[1] lane2=d_p[2]"},
      {"CK1IN=dck CK2IN=0 rxo=a2,a1,a0 rxe=b2,b1,b0",
       "clk=CK1IN lane0=rxo[0] lane1=rxo[1] lane2=rxo[2] clk_b=CK2IN lane0_b=rxe[0] lane1_b=rxe[1] "
       "lane2_b=rxe[2]",
       kLvdsDual},
      {"j=dck,a2,a1,a0 k=0,b2,b1,b0",
       "clk=j[3] lane0=j[0] lane1=j[1] lane2=j[2] clk_b=k[3] lane0_b=k[0] lane1_b=k[1] "
       "lane2_b=k[2]",
       kLvdsDual},
      {"j=0,b2,b1,b0,dck,a2,a1,a0",
       "clk=j[3] lane0=j[0] lane1=j[1] lane2=j[2] clk_b=j[7] lane0_b=j[4] lane1_b=j[5] "
       "lane2_b=j[6]",
       kLvdsDual},
      {"lcd_clk=0 xtal=pclk de=de", "clk=lcd_clk de=de", kRgb},
      {"pclk=pclk de=0 inner=de", "clk=pclk de=de", kRgb},
      {"pclk=pclk hsync=vs vsync=hs", "clk=pclk hsync=hsync vsync=vsync", kRgb},
  });
}

TEST(HookupByBehaviour, NeverFallsBackWhereThePortsLookSerial) {
  const std::vector<std::pair<std::string, std::string>> cases{
      {"lvds_o=0,l2,l1,l0", "these stand still: tb.lvds_o[3]"},
      {"lvds_o=0,l2,l1,l0 shifter=ck", "no wire sends the clock lane's 1100011"},
      {"gp=ck,0,0,0",
       "tb.gp[3] sends an LVDS clock lane's 1100011, but no lane beside it shows DE"},
      {"gp=0,0,0,0 gn=1,1,1,1", "look like the pairs of a serial link"},
      {"gp=0,l2,l1,l0", "change several times a pixel"},
      {"j=pclk,t2,t1,t0", "TMDS"},
      {"tmds=0,0,0", "TMDS"},
  };
  for (const auto& [ports, cause] : cases) {
    for (const std::string inner : {" pclk=pclk de=de", " dut{ pclk=pclk de=de }"}) {
      const std::string all = ports + inner;
      EXPECT_THAT(refusal([&] { hookup_of_design(all); }), HasSubstr(cause)) << all;
    }
  }
  EXPECT_THAT(
      refusal([] { hookup_of_design("lvds=ck,l2,l1,l0 pclk=pclk de=de", LinkKind::kEdp1); }),
      HasSubstr("The panel's link is edp-1"));
}

// Whichever pins a link is on, it is found, and with any one of them dead it is refused or that pin
// is among those judged.
TEST(HookupByBehaviour, FindsALinkOnAnyPinsAndLosesNoDeadOne) {
  std::vector<std::string> sources{"ck", "l0", "l1", "l2"};
  int order = 0;
  do {
    const bool vector = ++order % 2 == 0;
    const auto path = [&](const std::string& source) {
      const auto place = std::find(sources.begin(), sources.end(), source) - sources.begin();
      return vector ? "j[" + std::to_string(3 - place) + "]" : std::string(1, "uvwz"[place]);
    };
    const auto ports = [&](const std::string& dead) {
      std::vector<std::string> words;
      words.reserve(sources.size());
      for (const std::string& source : sources) {
        words.push_back((vector ? "" : path(source) + "=") + (source == dead ? "0" : source));
      }
      return "xtal=osc " + (vector ? "j=" + join(words, ",") : join(words, " "));
    };
    EXPECT_THAT(roles_in(hookup_of_design(ports(""))),
                testing::AllOf(HasSubstr("clk=" + path("ck")), HasSubstr("lane2=" + path("l2"))));
    const std::string& dead = sources[order / 2 % 4];
    std::string roles;
    if (!refusal([&] { roles = roles_in(hookup_of_design(ports(dead))); }).empty()) continue;
    EXPECT_THAT(roles, HasSubstr("=" + path(dead))) << ports(dead);
  } while (std::next_permutation(sources.begin(), sources.end()));
}

TEST(HookupByBehaviour, SaysWhenThePinsWereNotJudged) {
  const auto caveat = [](const char* ports, LinkKind kind, const char* assignments = "") {
    return hookup_of_design(ports, kind, Shown::kRamps, assignments).caveat;
  };
  EXPECT_THAT(caveat("pclk=pclk de=de", kLvds), HasSubstr("LVDS pins were not judged"));
  EXPECT_THAT(caveat("pclk=pclk de=de", LinkKind::kEdp2), HasSubstr("eDP pins were not judged"));
  EXPECT_THAT(caveat("j=0,0,0,0 dut{ txclk=ck tx=l2,l1,l0 }", kLvds),
              HasSubstr("pins were not judged"));
  EXPECT_THAT(caveat("j=0,0,0,0 dut{ pclk=pclk de=de }", kRgb), HasSubstr("pins were not judged"));
  EXPECT_THAT(caveat("xtal=pclk j=0 de=de", kRgb), HasSubstr("no pixel clock pin was judged"));
  EXPECT_EQ(caveat("pclk=pclk de=de", kRgb), "");
  EXPECT_EQ(caveat("lvds=ck,l2,l1,l0 pclk=pclk de=de", kLvds), "");
  EXPECT_EQ(caveat("lvds=0,0,0,0 pclk=pclk de=de", kLvds, "de=de"), "");
}

TEST(HookupByBehaviour, StatesItsGuessesAndItsDoubts) {
  EXPECT_THAT(hookup_of_design("w=l0 v=l1 z=l2 u=ck").notes,
              testing::Contains(HasSubstr("Guess: tb.w is lane0 and tb.v is lane1")));
  const std::vector<std::tuple<const char*, LinkKind, const char*>> cases{
      {"lvds=l0,l1,l2,ck", kLvds, "DE is on tb.lvds[1], which is not the third"},
      {"txclk=dck tx=a2,a1,a0 tx_b=b2,b1,b0", kLvds, "carry a second channel"},
      {"gp=dck,b2,b1,b0,dck,a2,a1,a0", kLvds, "carry a second channel"},
      {"clk=osc j=0 de=de", kRgb, "does not change in step with tb.clk"},
  };
  for (const auto& [ports, kind, doubt] : cases) {
    EXPECT_THAT(hookup_of_design(ports, kind).doubts, testing::Contains(HasSubstr(doubt))) << ports;
  }
}

}  // namespace
}  // namespace panelbench
