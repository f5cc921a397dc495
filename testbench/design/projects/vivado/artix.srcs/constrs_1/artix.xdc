create_clock -add -name board -period 10.000 -waveform {0 5} [get_ports { sys_p }];
