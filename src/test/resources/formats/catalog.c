/* Writes formats.sas7bcat for make.R, with ReadStat's library. */
#include <readstat.h>
#include <stdio.h>

static ssize_t write_bytes(const void *bytes, size_t length, void *file) {
  return fwrite(bytes, 1, length, file);
}

int main(void) {
  readstat_writer_t *writer = readstat_writer_init();
  readstat_set_data_writer(writer, write_bytes);
  readstat_label_set_t *sex = readstat_add_label_set(writer, READSTAT_TYPE_DOUBLE, "SEX");
  readstat_label_double_value(sex, 1, "F");
  readstat_label_double_value(sex, 2, "M");
  FILE *file = fopen("formats.sas7bcat", "wb");
  return readstat_begin_writing_sas7bcat(writer, file) || readstat_end_writing(writer) || fclose(file);
}
