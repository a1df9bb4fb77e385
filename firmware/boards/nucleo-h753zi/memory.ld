/* The flight budgets: the first three sectors of flash bank 1, and the whole data TCM. */
MEMORY
{
  FLASH (rx) : ORIGIN = 0x08000000, LENGTH = 384K
  RAM (rw) : ORIGIN = 0x20000000, LENGTH = 128K
}
