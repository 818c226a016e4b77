/* What both programs do before any thread starts. */
#pragma once

void startup_init(void);
