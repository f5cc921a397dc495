// The registers of lvds_tester that the other clock's domain reads.
`define TO_VIDEO_BITS 152
`define TO_VIDEO { \
  tester.control.lock_held_q, tester.control.sequencer.state_q, \
  tester.crossing.request_q, tester.crossing.held_q \
}
`define TO_CONTROL_BITS 3
`define TO_CONTROL { \
  tester.video.running_o, tester.transmitter.driven_o, tester.crossing.acknowledge_q \
}
