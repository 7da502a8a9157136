# Makes the files in this folder from made-up data. Run it here, with `Rscript make.R`.
# It needs R's haven (2.5.1 made these files) and, for what haven does not write, ReadStat's
# command and library.
library(haven)

long <- paste0(strrep("añb ", 600), "end")
values <- data.frame(
  identifier_of_person = c("01", "aaaaaaañ Doña", "", "東京"),
  weight = c(1.5, -0.1, NA, 123456789012),
  whole = c(1L, 151L, NA, -2000000000L),
  day = as.Date(c("2020-04-01", "1959-12-31", NA, "1900-03-01")),
  moment = as.POSIXct(c("2020-04-01 09:30:15", "1959-12-31 23:59:59", NA, "2020-04-02 00:00:00"), tz = "UTC")
)
labelled_columns <- data.frame(
  sex = factor(c("M", "F", NA, "F")),
  match = labelled(c(1, 0, NA, 1), c("not matched" = 0, matched = 1)),
  mover = labelled(c(1, 2, 2, 1), c(yes = 1, no = 2)),
  district = labelled(c(101, 102, 201, 101), c(North = 101, "São Tomé" = 102, South = 201)),
  age = labelled(c(0, 34, 95, 1), c("under 1" = 0, "95 or more" = 95)),
  children = labelled(c(0, 1, 2, 3), c(none = 0, one = 1)),
  year = factor(c(2020, 2010, 2020, 2010)),
  twice = labelled(c(1, 2, 1, 2), c(Central = 1, Central = 2))
)
padded <- function(attribute, format) `attr<-`(c(7, 101, NA, 12345), attribute, format)

spss <- cbind(values, labelled_columns, data.frame(
  code = padded("format.spss", "N4"),
  clock = hms::hms(c(34215, 0, NA, 129600)),
  income = labelled_spss(c(10, -9, 999, 995), na_values = -9, na_range = c(990, 999)),
  tenure = labelled_spss(c(1, 2, 8, 1), c(owner = 1, renter = 2, refused = 8), na_values = 8),
  region = labelled_spss(c("N", "S", "X", "N"), c(North = "N", South = "S"), na_values = "X"),
  place = labelled_spss(c("lower valley", "unknown", "none", "hills"), c(Valley = "lower valley"), na_values = c("unknown", "none")),
  note = c(long, "", "short", strrep("x", 256))
))
write_sav(spss, "plain.sav", compress = "none")
write_sav(spss, "bytecodes.sav", compress = "byte")
write_sav(spss, "zlib.zsav", compress = "zsav")

stata <- cbind(values, labelled_columns, data.frame(
  code = padded("format.stata", "%04.0f"),
  income = c(10, tagged_na("a"), tagged_na("z"), NA),
  tenure = labelled(c(1, 2, tagged_na("r"), 1), c(owner = 1, renter = 2, refused = tagged_na("r")))
))
for (version in c(8, 10, 12, 13, 14, 15)) {
  # Long texts (strL) came with Stata 13.
  own <- if (version < 13) stata else cbind(stata, note = c(long, "", "short", strrep("x", 256)))
  write_dta(own, sprintf("stata-%d.dta", version), version = version)
}

sas <- cbind(values, data.frame(
  code = padded("format.sas", "Z4"),
  clock = hms::hms(c(34215, 0, NA, 129600)),
  income = c(10, tagged_na("A"), tagged_na("Z"), NA),
  sex = `attr<-`(c(2, 1, NA, 1), "format.sas", "SEX")
))
write_sas(sas, "values.sas7bdat")

writer <- tempfile()
stopifnot(system2("cc", c("sas.c", "-lreadstat", "-o", writer)) == 0, system2(writer) == 0)
stopifnot(identical(as.character(as_factor(read_sas("values.sas7bdat", "formats.sas7bcat")$sex)), c("M", "F", NA, "F")))

# One table of areas in each format, with a covariate of categories and a labelled identifier.
areas <- data.frame(
  id = labelled(c(1, 2, 3, 4, 5, 6), c(Ash = 1, Birch = 2, Cedar = 3, Elm = 4, Fir = 5, Oak = 6)),
  y = c(3, 4.5, 8, 6, 12, 9),
  se = c(1, 1.5, 1, 2, 1, 1.25),
  kind = factor(c("rural", "town", "city", "rural", "town", "city"))
)
write_sav(areas, "areas.sav")
write_dta(areas, "areas.dta")

# Formats that are known and not read.
small <- data.frame(id = c("a", "b"), n = c(1, 2))
saveRDS(small, "table.rds")
save(small, file = "table.RData", compress = "xz")
write_xpt(small, "table.xpt")
foreign::write.dbf(small, "table.dbf")
source <- tempfile(fileext = ".dta")
write_dta(data.frame(N = c(1, 2)), source)
unlink("table.por")
stopifnot(system2("readstat", c(source, "table.por")) == 0)
foreign::write.dta(small, "stata-7.dta", version = 7)

# Narrow numbers in Latin-1, from another writer, which haven does not make.
foreign::write.dta(data.frame(name = iconv("Doña", "UTF-8", "latin1"), flag = TRUE, n = 7L), "latin1.dta", version = 10)
