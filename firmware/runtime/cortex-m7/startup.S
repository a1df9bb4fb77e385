@ From reset to C#, and from any fault back to it. A board exports board_main and board_fault, and board_interrupt if it enables one.
@ If it has an early.S, its board_early runs before anything touches RAM.
        .syntax unified
        .thumb

        .equ CCR, 0xE000ED14
        .equ CPACR, 0xE000ED88
        .equ MPU_CTRL, 0xE000ED94
        .equ MPU_RBAR, 0xE000ED9C
        .equ MPU_RASR, 0xE000EDA0
        .equ STACK_PAINT, 0x5AC3A53C    @ Processor.StackPaint
        .equ INTERRUPTS, 48

        .macro function name
        .global \name
        .type \name, %function
        .thumb_func
\name:
        .endm

        .macro store address, value
        ldr r0, =\address
        ldr r1, =\value
        str r1, [r0]
        .endm

        .section .vectors, "a"
        .word __stack_top, reset
        .rept 14
        .word processor_fault
        .endr
        .rept INTERRUPTS
        .word board_interrupt
        .endr

        .text
function reset
        bl board_early
        store CPACR, 0xF << 20          @ the floating-point unit
        @ The stack is lowest in RAM. Forbidding the 256 MB below it turns an overflow by any frame into a fault.
        store MPU_RBAR, 0x10000000 | 1 << 4             @ valid, region 0
        store MPU_RASR, 1 << 28 | 27 << 1 | 1           @ never execute, no access, 2^28 bytes, enabled
        store MPU_CTRL, 1 << 2 | 1                      @ the default map elsewhere
        dsb
        isb

        ldr r0, =__stack_bottom
        ldr r1, =STACK_PAINT
        ldr r2, =__stack_top
1:      str r1, [r0], #4
        cmp r0, r2
        blo 1b

        ldr r0, =__data_start
        ldr r1, =__data_load
        ldr r2, =__data_size
        bl memmove
        ldr r0, =__bss_start
        movs r1, #0
        ldr r2, =__bss_size
        bl memset
        bl board_main

function processor_fault
        mrs r0, ipsr
        add r0, #0x100
function raise_fault                    @ (code). The stack may be what failed, so start it afresh.
        cpsid i
        ldr r1, =__stack_top
        mov sp, r1
        bl board_fault
1:      b 1b

function stack_bottom
        ldr r0, =__stack_bottom
        bx lr

function stack_top
        ldr r0, =__stack_top
        bx lr

function wait_for_interrupt
        dsb
        wfi
        bx lr

function mask_interrupts
        cpsid i
        bx lr

function complete_accesses
        dsb
        isb
        bx lr

function read_ignoring_fault            @ (address). With FAULTMASK and BFHFNMIGN set, a bus error on a load is ignored.
        ldr r1, =CCR
        ldr r2, [r1]
        orr r3, r2, #1 << 8
        cpsid f
        str r3, [r1]
        dsb
        isb
        ldr r0, [r0]
        dsb
        str r2, [r1]
        dsb
        isb
        cpsie f
        bx lr

function RhpStackProbe                  @ Called before a large frame. The guard is wider than any frame, so nothing needs touching.
        bx lr

function nothing_early
        bx lr

        .weak board_early
        .thumb_set board_early, nothing_early
        .weak board_interrupt
        .thumb_set board_interrupt, processor_fault

        @ ilc's output names these, but nothing calls them: there is no runtime to enter and no unwinding.
        .irp name, RhpReversePInvoke, RhpReversePInvokeReturn, __aeabi_unwind_cpp_pr0, __aeabi_unwind_cpp_pr1, __security_cookie
        .global \name
        .thumb_set \name, processor_fault
        .endr
