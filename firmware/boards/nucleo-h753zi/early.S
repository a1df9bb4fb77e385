@ Runs first after a reset, and uses no stack: RAM may not be written until the supply is configured (stm32h7xx_hal_pwr_ex.c, Run* mode).
        .syntax unified
        .thumb

        .equ IWDG_KR, 0x58004800
        .equ PWR_CSR1, 0x58024804
        .equ PWR_CR3, 0x5802480C
        .equ MPU_RBAR, 0xE000ED9C

        @ Nothing is fitted at these addresses, and a speculative fetch from them can hang the bus.
        .macro forbid region, address
        ldr r0, =MPU_RBAR
        ldr r1, =\address | 1 << 4 | \region
        ldr r2, =1 << 28 | 28 << 1 | 1  @ never execute, no access, 2^29 bytes, enabled
        strd r1, r2, [r0]
        .endm

        .text
        .global board_early
        .type board_early, %function
        .thumb_func
board_early:
        ldr r0, =IWDG_KR                @ The watchdog ends the wait below if the supply never comes.
        movw r1, #0xCCCC
        str r1, [r0]

        ldr r0, =PWR_CR3
        ldr r1, [r0]
        bic r1, #7
        orr r1, #1 << 1                 @ LDOEN
        str r1, [r0]
        ldr r0, =PWR_CSR1
1:      ldr r1, [r0]
        tst r1, #1 << 13                @ ACTVOSRDY
        beq 1b

        forbid 1, 0x60000000
        forbid 2, 0x80000000
        bx lr
