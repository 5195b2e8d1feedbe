# Draws the library's picture with base graphics.

# The format "drawing": lines of fields, by their first field.
drawing_of <- function(x) {
  fields <- strsplit(lines_in_format(x, "drawing"), "\t", fixed = TRUE)
  lines <- split(lapply(fields, `[`, -1), vapply(fields, `[`, "", 1))
  table_of <- function(kind, width) {
    matrix(as.character(unlist(lines[[kind]])), ncol = width, byrow = TRUE)
  }
  size <- as.integer(lines$size[[1]])
  marks <- utf8ToInt(paste(unlist(lines$marks), collapse = "")) - utf8ToInt("a") + 1L
  blocks <- table_of("block", 5)
  storage.mode(blocks) <- "integer"
  colnames(blocks) <- c("number", "top", "left", "rows", "cols")
  list(rows = size[1], cols = size[2], per_mark = size[3:4], inks = lines$inks[[1]],
       kinds = lines$kinds[[1]], settings = lines$settings[[1]], note = lines$note[[1]],
       keys = table_of("key", 3), signs = table_of("sign", 3), blocks = as.data.frame(blocks),
       marks = matrix(marks, nrow = length(lines$marks), byrow = TRUE),
       labels = list(labels_of(x$col_clusters)[as.integer(lines$cols[[1]]) + 1],
                     labels_of(x$row_clusters)[as.integer(lines$rows[[1]]) + 1]))
}

# The caller's colours: of an edge inside a bicluster, of one outside, and of a bicluster's ground.
recoloured <- function(drawing, col) {
  block_at <- function(marks, per_mark, first, count) {
    middle <- (seq_len(marks) - 0.5) * per_mark
    block <- findInterval(middle, first)
    ifelse(middle < sum(count), block, NA)
  }
  blocks <- drawing$blocks
  inside <- outer(block_at(nrow(drawing$marks), drawing$per_mark[1], blocks$top, blocks$rows),
                  block_at(ncol(drawing$marks), drawing$per_mark[2], blocks$left, blocks$cols),
                  "==")
  inside[is.na(inside)] <- FALSE
  is_edge <- !drawing$kinds[drawing$marks] %in% c("ground", "inserted", "negative")
  drawing$marks[] <- ifelse(is_edge, ifelse(inside, 2L, 3L), ifelse(inside, 4L, 1L))
  drawing$inks <- c("white", rep_len(col, 3))
  drawing$keys <- cbind(1:2, "", c("inside", "outside"))
  drawing$signs <- drawing$signs[0, , drop = FALSE]
  drawing$note <- character()
  drawing
}

draw_marks <- function(drawing) {
  marks <- drawing$marks
  if (all(lengths(drawing$labels) > 0)) {
    graphics::rect(col(marks) - 1, row(marks) - 1, col(marks), row(marks),
                   col = drawing$inks[marks], border = "white", lwd = 0.5)
  } else if (length(marks) > 0) {
    graphics::rasterImage(grDevices::as.raster(array(drawing$inks[marks], dim(marks))), 0,
                          nrow(marks) * drawing$per_mark[1], ncol(marks) * drawing$per_mark[2], 0,
                          interpolate = FALSE)
  }
  x <- as.integer(drawing$signs[, 2]) + 0.5
  y <- as.integer(drawing$signs[, 1]) + 0.5
  plus <- drawing$signs[, 3] == "+"
  graphics::segments(c(x - 0.25, x[plus]), c(y, y[plus] - 0.25), c(x + 0.25, x[plus]),
                     c(y, y[plus] + 0.25))
}

# A number that would touch the one before is left out by axis().
draw_blocks <- function(drawing, cex) {
  blocks <- drawing$blocks
  inches <- graphics::par("pin") / pmax(c(drawing$cols, drawing$rows), 1)
  blocks <- blocks[pmin(blocks$cols * inches[1], blocks$rows * inches[2]) >= 0.03, ]
  if (nrow(blocks) > 0) {
    graphics::rect(blocks$left, blocks$top, blocks$left + blocks$cols, blocks$top + blocks$rows,
                   lwd = 1.5, xpd = NA)
    for (side in 3:4) {
      middle <- if (side == 3) blocks$left + blocks$cols / 2 else blocks$top + blocks$rows / 2
      graphics::axis(side, middle, blocks$number, tick = FALSE, las = 1, font = 2, cex.axis = cex)
    }
  }
}

draw_legend <- function(drawing, cex) {
  keys <- drawing$keys
  if (nrow(keys) > 0) {
    left <- graphics::grconvertX(graphics::grconvertX(1, "npc", "inches") + 0.3, "inches")
    shown <- graphics::legend(left, 0, keys[, 3], pch = 15, pt.cex = 2.4 * cex, cex = cex,
                              col = drawing$inks[as.integer(keys[, 1]) + 1], bty = "n", xpd = NA,
                              y.intersp = 1.2)
    graphics::points(shown$text$x - graphics::xinch(cex * graphics::par("cin")[1] *
                                                      graphics::par("cex")), shown$text$y,
                     pch = c(3, 45)[match(keys[, 2], c("+", "-"))], cex = cex, xpd = NA)
  }
}

plot.biclusters <- function(x, main = NULL, col = NULL, ..., xlab = NULL, ylab = NULL, sub = NULL,
                            legend = TRUE) {
  drawing <- drawing_of(x)
  if (!is.null(col)) {
    drawing <- recoloured(drawing, col)
  }
  given <- list(...)
  setting <- function(name) if (is.null(given[[name]])) graphics::par(name) else given[[name]]
  small <- 0.75
  line <- graphics::par("csi")
  page <- graphics::par("fin")
  labels <- lapply(drawing$labels, function(names) {
    ifelse(nchar(names, allowNA = TRUE) %in% 0:36, names, paste0(substr(names, 1, 33), "..."))
  })
  font <- rep_len(setting("font.axis"), 2)
  cex <- pmin(0.8, 0.7 * page / pmax(lengths(labels), 1) / line) * setting("cex.axis")
  width_of <- function(text, ...) max(0, graphics::strwidth(text, "inches", ...))
  widths <- vapply(1:2, function(i) width_of(labels[[i]], cex = cex[i], font = font[i]), 0)
  room <- pmin(widths, rev(page) / 3)
  cex <- cex * ifelse(widths > room, room / widths, 1)

  # Margins, in lines. The titles of the axes go outside the names.
  names_end <- room / line + 0.6
  titled <- c(!is.null(xlab), !is.null(ylab))
  notes <- if (is.null(main) && !is.null(x$packed)) drawing$settings
  notes <- c(notes, if (legend) drawing$note)
  right <- if (legend) 3.5 + width_of(drawing$keys[, 3], cex = small) / line else 2
  before <- graphics::par(mai = line * c(names_end + 1.4 * titled + c(1.2 * !is.null(sub), 0) + 0.4,
                                         3 + 0.8 * length(notes), right), mgp = c(0, 0.2, 0))
  on.exit(graphics::par(before))
  graphics::plot.new()
  graphics::plot.window(c(0, max(drawing$cols, 1)), c(max(drawing$rows, 1), 0), xaxs = "i",
                        yaxs = "i")

  draw_marks(drawing)
  graphics::box(col = "grey60")
  draw_blocks(drawing, small)
  if (legend) {
    draw_legend(drawing, small)
  }
  scale <- graphics::par("cex")
  for (side in which(lengths(labels) > 0)) {
    graphics::mtext(labels[[side]], side, line = 0.3, at = seq_along(labels[[side]]) - 0.5, las = 2,
                    cex = cex[side] * scale, font = font[side], col = setting("col.axis"))
  }
  if (length(notes) > 0) {
    graphics::mtext(notes, 3, line = 0.3 + 0.8 * rev(seq_along(notes)), cex = small * scale,
                    col = "grey30")
  }
  title_at <- function(line, ...) {
    do.call(graphics::title, c(list(...), utils::modifyList(list(line = line), given)),
            quote = TRUE)
  }
  if (is.null(main)) {
    # The title is centred on the cells, so the narrower margin limits its width.
    width <- graphics::par("pin")[1] + 2 * min(graphics::par("mai")[c(2, 4)])
    fitting <- 0.97 * width / graphics::strwidth(score_line(x), "inches", font = 2)
    main <- list(score_line(x), cex = if (!is.null(given$cex.main)) given$cex.main else
      min(graphics::par("cex.main"), fitting))
  }
  title_at(1.5 + 0.8 * length(notes), main = main)
  title_at(names_end[1], xlab = xlab)
  title_at(names_end[2] + 0.2, ylab = ylab)
  title_at(names_end[1] + 1.3 * titled[1], sub = sub)
  invisible(x)
}
