/* Where everything goes. The board's memory.ld gives FLASH and RAM at the size of the budget, so outgrowing it fails the link. */
ENTRY(reset)

SECTIONS
{
  .vectors : { KEEP(*(.vectors)) } > FLASH
  .text : { *(__managedcode) . = ALIGN(4); *(.text.thunks) *(.text*) } > FLASH
  .rodata : ALIGN(8) { *(.rodata*) . = ALIGN(8); } > FLASH

  /* Lowest, so that an overflow leaves RAM and meets the guard. */
  .stack (NOLOAD) : { __stack_bottom = .; . += 32K; __stack_top = .; } > RAM
  .data : ALIGN(8) { __data_start = .; *(.data*) } > RAM AT > FLASH
  .bss (NOLOAD) : ALIGN(8) { __bss_start = .; *(.bss*) *(COMMON) } > RAM

  __data_load = LOADADDR(.data);
  __data_size = SIZEOF(.data);
  __bss_size = SIZEOF(.bss);

  /DISCARD/ : { *(.ARM.exidx*) *(.ARM.extab*) *(__modules) }
}
