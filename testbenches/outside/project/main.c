#include <stdio.h>
#include <vdsim.h>

int main(void) {
    vdsim_board *board = NULL;
    vdsim_scenario *scenario = NULL;
    uint8_t id = 0;
    if (vdsim_board_create(&board) || vdsim_scenario_load(board, "board.yaml", NULL, &scenario) ||
        vdsim_scenario_start(scenario) || vdsim_i2c_read_byte(board, 0x30, 0xF4, &id)) {
        fprintf(stderr, "%s\n", vdsim_error_text());
    }
    printf("0x%02X\n", id);
    vdsim_scenario_destroy(scenario);
    vdsim_board_destroy(board);
}
