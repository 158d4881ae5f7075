import { interpolate } from "forcings";

interpolate([0, 1], [2, 4])(0.5);
