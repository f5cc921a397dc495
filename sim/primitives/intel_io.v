// Models of Intel's output registers and serialiser.
`timescale 1fs / 1fs

module altddio_out (
    datain_h, datain_l, outclock, outclocken, oe, aclr, aset, sclr, sset, dataout, oe_out
);
  parameter width = 1, invert_output = "OFF", power_up_high = "OFF", oe_reg = "UNREGISTERED";
  parameter extend_oe_disable = "OFF", intended_device_family = "", lpm_hint = "", lpm_type = "";

  input wire [width-1:0] datain_h, datain_l;
  input wire outclock, aclr, aset, sclr, sset;
  input tri1 outclocken, oe;
  output wire [width-1:0] dataout, oe_out;

  wire [width-1:0] levels;
  wire [width-1:0] first = sclr ? 0 : sset ? -1 : invert_output == "ON" ? ~datain_h : datain_h;
  wire [width-1:0] second = sclr ? 0 : sset ? -1 : invert_output == "ON" ? ~datain_l : datain_l;
  genvar lane;
  generate
    for (lane = 0; lane < width; lane = lane + 1) begin : g_lane
      model_ddr #(.INIT(power_up_high == "ON")) register (
          outclock, outclocken, aclr, aset, first[lane], second[lane], levels[lane]);
    end
  endgenerate
  assign dataout = oe ? levels : {width{1'bz}};
  assign oe_out = {width{oe}};
endmodule

module altlvds_tx (
    tx_in, tx_inclock, tx_syncclock, tx_enable, pll_areset, tx_pll_enable, tx_data_reset,
    sync_inclock, tx_out, tx_outclock, tx_coreclock, tx_locked
);
  parameter deserialization_factor = 4, number_of_channels = 1, output_data_rate = 0,
      inclock_period = 0, inclock_boost = 0, use_external_pll = "OFF", implement_in_les = "OFF",
      registered_input = "ON", outclock_divide_by = 1, outclock_multiply_by = 1,
      outclock_phase_shift = 0, outclock_duty_cycle = 50, coreclock_divide_by = 2;
  parameter differential_drive = 0, inclock_phase_shift = 0, preemphasis_setting = 0,
      vod_setting = 0, center_align_msb = "", clk_src_is_pll = "", common_rx_tx_pll = "",
      data_rate = "", enable_clock_pin_mode = "", inclock_data_alignment = "",
      intended_device_family = "", lpm_hint = "", lpm_type = "", multi_clock = "",
      outclock_alignment = "", outclock_resource = "", pll_compensation_mode = "",
      pll_self_reset_on_loss_lock = "", refclk_frequency = "", use_no_phase_shift = "";
  localparam integer J = deserialization_factor, BITS = J * number_of_channels;

  input wire [BITS-1:0] tx_in;
  input wire tx_inclock, tx_syncclock, pll_areset, tx_data_reset, sync_inclock;
  input tri1 tx_enable, tx_pll_enable;
  output wire [number_of_channels-1:0] tx_out;
  output wire tx_outclock, tx_coreclock, tx_locked;

  localparam EXTERNAL = use_external_pll == "ON", IN_LOGIC = implement_in_les == "ON";
  // The rate and the period are rounded, and the tools make a near multiple of J exact.
  localparam real ASKED = output_data_rate > 0 ? 1.0e-6 * output_data_rate * inclock_period :
      inclock_boost > 0 ? inclock_boost : J;
  localparam real NEAR = J * $rtoi(ASKED / J + 0.5);
  localparam real BOOST = NEAR > 0.995 * ASKED && NEAR < 1.005 * ASKED ? NEAR : ASKED;
  localparam integer CLOCK_BITS = outclock_divide_by * (IN_LOGIC && J % 2 == 1 ? 2 : 1) /
      (outclock_multiply_by > 1 && outclock_divide_by * J % 2 == 1 ? outclock_multiply_by : 1);
  localparam integer CLOCK_HIGH = (CLOCK_BITS + 1) / 2;

  // `count` is the bit time, within the word, that the next edge starts.
  wire bit_clock, both_edges, out_clock, in_step;
  integer count = 0;
  generate
    if (EXTERNAL) begin : g_external
      reg started = 1'b0, level = 1'b0;
      integer clock_count = 0;
      always @(posedge bit_clock or negedge both_edges) begin
        if (IN_LOGIC ? tx_syncclock : tx_enable) started <= 1'b1;
        if (started) clock_count <= clock_count == CLOCK_BITS - 1 ? 0 : clock_count + 1;
        level <= started && clock_count < CLOCK_HIGH;
      end
      assign bit_clock = tx_inclock, both_edges = IN_LOGIC && tx_inclock, in_step = started;
      assign out_clock = level, tx_coreclock = tx_syncclock, tx_locked = 1'b1;
    end else begin : g_own
      wire [63:0] vco;
      model_vco #(
          .CELL("altlvds_tx"), .STATED_MHZ(inclock_period > 0 ? 1.0e6 / inclock_period : 0.0),
          .MULTIPLIER(BOOST)
      ) model_vco (tx_inclock, pll_areset || !tx_pll_enable, 1'b0, 24'd0, vco, tx_locked);
      model_clock #(.NUMBER(0), .DIVIDE(2.0)) fast (vco, 4'd0, bit_clock);
      model_clock #(
          .NUMBER(1), .DIVIDE(CLOCK_BITS), .SHIFT_PS(outclock_phase_shift),
          .DUTY(CLOCK_BITS > 1 ? 1.0 * CLOCK_HIGH / CLOCK_BITS : 0.5)
      ) forwarded (vco, 4'd0, out_clock);
      model_clock #(
          .NUMBER(2), .DIVIDE(IN_LOGIC && J % 2 == 1 ? J * coreclock_divide_by : J)
      ) core (vco, 4'd0, tx_coreclock);
      assign both_edges = bit_clock, in_step = 1'b1;
    end
  endgenerate
  assign tx_outclock = out_clock;

  reg [BITS-1:0] on_input = 0, on_core = 0, word = 0, leaving = 0;
  wire restart = !EXTERNAL && (pll_areset || !tx_pll_enable);
  wire input_clock = registered_input != "TX_CORECLK" && tx_inclock;
  always @(posedge input_clock) on_input <= tx_in;
  always @(posedge bit_clock or negedge both_edges or posedge restart) begin
    if (restart) begin
      count   <= 0;
      leaving <= 0;
    end else if (in_step) begin
      count   <= count == J - 1 ? 0 : count + 1;
      leaving <= tx_data_reset ? 0 : count == 0 ? word : leaving << 1;
      if (count == 0) begin
        on_core <= tx_in;
        word <= EXTERNAL || registered_input == "OFF" ? tx_in :
            registered_input == "TX_CORECLK" ? on_core : on_input;
      end
    end
  end

  genvar lane;
  generate
    for (lane = 0; lane < number_of_channels; lane = lane + 1) begin : g_lane
      assign tx_out[lane] = leaving[lane*J+J-1];
    end
  endgenerate
endmodule

module ALT_OUTBUF_DIFF (input wire i, output wire o, obar);
  parameter io_standard = "", location = "";
  assign o = i, obar = !i;
endmodule
