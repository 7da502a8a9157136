/* Writes, for make.R, the SAS files that haven cannot: a catalog, and compressed data sets. */
#include <readstat.h>
#include <stdio.h>
#include <string.h>

static ssize_t write_bytes(const void *bytes, size_t length, void *file) {
  return fwrite(bytes, 1, length, file);
}

static int write_catalog(void) {
  readstat_writer_t *writer = readstat_writer_init();
  readstat_set_data_writer(writer, write_bytes);
  readstat_label_set_t *sex = readstat_add_label_set(writer, READSTAT_TYPE_DOUBLE, "SEX");
  readstat_label_double_value(sex, 1, "F");
  readstat_label_double_value(sex, 2, "M");
  FILE *file = fopen("formats.sas7bcat", "wb");
  return readstat_begin_writing_sas7bcat(writer, file) || readstat_end_writing(writer) || fclose(file);
}

static int write_run(const char *name, int length) {
  char letters[400] = {0};
  memset(letters, 'x', length);
  readstat_writer_t *writer = readstat_writer_init();
  readstat_set_data_writer(writer, write_bytes);
  readstat_writer_set_compression(writer, READSTAT_COMPRESS_ROWS);
  readstat_variable_t *n = readstat_add_variable(writer, "n", READSTAT_TYPE_DOUBLE, 8);
  readstat_variable_t *run = readstat_add_variable(writer, "run", READSTAT_TYPE_STRING, 300);
  readstat_variable_t *last = readstat_add_variable(writer, "last", READSTAT_TYPE_STRING, 8);
  FILE *file = fopen(name, "wb");
  return readstat_begin_writing_sas7bdat(writer, file, 1) || readstat_begin_row(writer)
      || readstat_insert_double_value(writer, n, 2.5)
      || readstat_insert_string_value(writer, run, letters)
      || readstat_insert_string_value(writer, last, "end")
      || readstat_end_row(writer) || readstat_end_writing(writer) || fclose(file);
}

int main(void) {
  return write_catalog() || write_run("runs-200.sas7bdat", 200) || write_run("runs-300.sas7bdat", 300);
}
