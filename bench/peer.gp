\\ The job of run.py in PARI/GP: hypergeom, Newton's method and intnumgauss. The caller sets the precision.

frobenius(sigma, phi) = {
  my(w = exp(2*I*phi), front, f, g);
  if (!imag(w), w = real(w));
  front = exp(ell*log(1 + w) - I*sigma*phi);
  f = hypergeom([ell, ell - sigma], [1 - sigma], -w);
  g = hypergeom([ell + 1, ell - sigma + 1], [2 - sigma], -w) * (ell - sigma)/(1 - sigma);
  front * [f, I*(f*(2*w/(1 + w) - sigma/ell) - 2*w*g)];
}

\\ [z, u, Z, U]
fields(phi) = my(p = frobenius(alpha, phi)); concat(p*scale, A*p + B*frobenius(-alpha, phi));

potential(phi) = k + (1 - ell)/cos(phi)^2;

newton(phi, bits) = {
  if (bits > 40, phi = newton(phi, bits\2 + 2));
  localbitprec(bits + 16);
  phi = bitprecision(phi*1., bits + 16);
  my(f = fields(phi));
  phi + f[4]/(potential(phi)*f[3]);
}

\\ I*U/U(0) stays off the cut.
integrand(phi) = my(f = fields(phi), r = sqrt(f[4]/a)); sqrt(f[1]) * r * sqrt(r*sqrt(I*f[2]/a));

singularity(guess, rule) = {
  my(phi = newton(guess, getlocalbitprec()), f = fields(phi), ends = [0, 1]);
  \\ Two panels, which meet where the path is nearest to the apex.
  if (real(guess), ends = [0, (1 + Pi/2*real(phi)/norm(phi))^(1/4), 1]);
  [phi, -8*I*a*phi*exp(-3*I*Pi/8) * sum(j = 2, #ends, intnumgauss(s = ends[j-1], ends[j], s^3*integrand(phi*(1 - s^4)), rule)),
   exp((log(8*a/7) + 11*log(f[1]) + 2*log(I*f[2]/a) - log(phi*potential(phi)*f[3]/a) + log(phi))/14)];
}

job(theta, width, nodes, side, central) = {
  my(rule = intnumgaussinit(nodes), start = getwalltime(), p, q, values);
  alpha = theta/180; ell = alpha*(1 - width); k = alpha/(1 - width);
  p = frobenius(alpha, 0); q = frobenius(-alpha, 0);
  scale = 1/p[1]; a = I*p[2]/p[1];
  [A, B] = matsolve(Mat([p~, q~]), [1, I*a]~)~;
  values = concat(singularity(side, rule), singularity(central, rule));
  printf("%.3f\n", (getwalltime() - start)/1000);
  foreach(values, v, print(strjoin(strsplit(Str(real(v)), " ")), " ", strjoin(strsplit(Str(imag(v)), " "))));
}
