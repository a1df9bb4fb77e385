/* The start of flash bank 1 (1 MB) and of the data TCM (128 KB), cut to the flight budgets. */
MEMORY
{
  FLASH (rx) : ORIGIN = 0x08000000, LENGTH = 256K
  RAM (rw) : ORIGIN = 0x20000000, LENGTH = 64K
}
