# The library's messages name options as the command does. R's callers know arguments.

# NULL if the word after a flag is not its value.
value_literal <- function(word, choices, is_switch) {
  if (is_switch) {
    if (word %in% c("yes", "no")) as.character(word == "yes")
  } else if (grepl("^[0-9.]+(e[-+]?[0-9]+)?$", word)) {
    word
  } else if (word %in% c(choices, "none", "comma", "semicolon", "space", "tab") ||
               grepl("^[0-9]", word)) {
    paste0('"', word, '"')
  }
}

as_argument <- function(text, known) {
  words <- strsplit(text, " ", fixed = TRUE)[[1]]
  name <- gsub("-", "_", sub("^--(no-)?", "", words[1]), fixed = TRUE)
  rest <- substring(text, nchar(words[1]) + 1)
  option <- known[known$name == name, ]
  if (nrow(option) == 0 || !startsWith(text, "--")) {
    return(if (name == "output_format") paste0("`format`", rest) else text)
  }
  choices <- strsplit(option$choices, "|", fixed = TRUE)[[1]]
  is_switch <- any(c(choices, option$default) %in% c("yes", "no"))
  value <- if (length(words) > 1) value_literal(words[2], choices, is_switch)
  if (!is.null(value)) {
    paste(name, "=", value)
  } else if (is_switch) {
    paste0(name, " = ", !startsWith(text, "--no-"), rest)
  } else {
    paste0("`", name, "`", rest)
  }
}

# Turns --header no into header = FALSE. Text in quotes is the user's own, and is passed over.
with_arguments <- function(message) {
  flags <- gregexpr('"[^"]*"|(?<![\\w/-])--[a-z]+(-[a-z]+)*\\b( \\w([\\w.+-]*\\w)?)?', message,
                    perl = TRUE)
  regmatches(message, flags) <- lapply(regmatches(message, flags), vapply, as_argument, "",
                                       biclust_options())
  message
}
