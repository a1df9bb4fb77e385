@ Block moves and 64-bit arithmetic that compiled code calls. Structs are copied often, so aligned moves go 32 bytes at a time.
        .syntax unified
        .thumb

        .macro function name
        .section .text.\name, "ax"
        .global \name
        .type \name, %function
        .thumb_func
\name:
        .endm

function memmove                        @ (destination, source, length); returns nothing
        subs r3, r0, r1
        cmp r3, r2
        blo .Lbackward                  @ the destination starts inside the source
        orr r3, r0, r1
        lsls r3, #30
        bne .Lbytes
        subs r2, #32
        blo 2f
        push {r4-r10}
1:      ldm r1!, {r3-r10}
        stm r0!, {r3-r10}
        subs r2, #32
        bhs 1b
        pop {r4-r10}
2:      adds r2, #24
        bmi 4f
3:      ldm r1!, {r3, r12}
        stm r0!, {r3, r12}
        subs r2, #8
        bhs 3b
4:      adds r2, #8
.Lbytes:
        cbz r2, 2f
1:      ldrb r3, [r1], #1
        strb r3, [r0], #1
        subs r2, #1
        bne 1b
2:      bx lr
.Lbackward:
        subs r2, #1
        ldrb r3, [r1, r2]
        strb r3, [r0, r2]
        bne .Lbackward
        bx lr

function memset                         @ (destination, byte, length); returns nothing
        lsls r3, r0, #30
        bne 5f
        orr r1, r1, r1, lsl #8
        orr r1, r1, r1, lsl #16
        mov r3, r1
        subs r2, #32
        blo 2f
1:      stm r0!, {r1, r3}
        stm r0!, {r1, r3}
        stm r0!, {r1, r3}
        stm r0!, {r1, r3}
        subs r2, #32
        bhs 1b
2:      adds r2, #24
        bmi 4f
3:      stm r0!, {r1, r3}
        subs r2, #8
        bhs 3b
4:      adds r2, #8
5:      cbz r2, 7f
6:      strb r1, [r0], #1
        subs r2, #1
        bne 6b
7:      bx lr

function RhpLMul
        mul r1, r1, r2
        mla r1, r0, r3, r1
        umull r0, r2, r0, r2
        add r1, r2
        bx lr

        @ .NET takes a shift's count modulo 64, and libgcc does not.
        .macro shift name, libgcc
function \name
        and r2, #63
        b \libgcc
        .endm
        shift RhpLLsh, __aeabi_llsl
        shift RhpLRsh, __aeabi_lasr
        shift RhpLRsz, __aeabi_llsr

function RhpByRefAssignRef              @ Copies one reference from [r1] to [r0] and advances both, as part of a struct that holds a span.
        ldr r2, [r1], #4
        str r2, [r0], #4
        bx lr
