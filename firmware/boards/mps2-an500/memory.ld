/* The machine has 4 MB of each. These are the flight budgets. */
MEMORY
{
  FLASH (rx) : ORIGIN = 0x00000000, LENGTH = 384K
  RAM (rw) : ORIGIN = 0x20000000, LENGTH = 128K
}
